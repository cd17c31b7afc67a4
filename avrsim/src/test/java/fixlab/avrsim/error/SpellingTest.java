package fixlab.avrsim.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  private static final List<String> WORDS =
      List.of("max", "min", "sqrt", "sqrtfix", "summary", "x");

  @ParameterizedTest
  @CsvSource({"sqr, sqrt", "sqtr, sqrt", "SQRT, sqrt", "mix, min", "sumery, summary", "X, x"})
  void namesTheNearestWord(String typo, String word) {
    assertThat(Spelling.hint(typo, WORDS, "")).isEqualTo("; did you mean " + word + "?");
  }

  @Test
  void aFarWordGetsTheAdvice() {
    assertThat(Spelling.hint("y", WORDS, "define it")).isEqualTo("; define it");
    assertThat(Spelling.hint("sumery", WORDS, 1, "define it")).isEqualTo("; define it");
    assertThat(Spelling.hint("tan", WORDS, "")).isEmpty();
  }
}
