package fixlab.kernel.internal.display;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LatexTextTest {
  @Test
  void wideTextShrinksAndStaysText() {
    assertThat(LatexText.shrunk("x".repeat(80))).isEmpty();
    assertThat(LatexText.shrunk("x".repeat(160) + "\n\\end{Verbatim}").orElseThrow())
        .contains("\\fontsize{5.5}", "\n\\char92{}end\\char123{}Verbatim\\char125{}\n")
        .containsOnlyOnce("\\end{Verbatim}");
  }
}
