package fixlab.avrsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssemblerTest {
  private static Image link(String... texts) {
    return ProgramLoader.assemble(
        Chip.ATMEGA32,
        IntStream.range(0, texts.length)
            .mapToObj(i -> new SourceFile((char) ('a' + i) + ".S", texts[i]))
            .toList());
  }

  @Test
  void labelsBelongToTheirFileUnlessGlobal() {
    Image image = link("f: rcall g\nloop: rjmp loop", ".global g\ng: nop\nloop: rjmp loop");

    assertThat(HexFormat.of().formatHex(image.flash())).isEqualTo("01d0ffcf0000ffcf");
    assertThat(image.symbols()).isEqualTo(Map.of("f", 0, "loop", 2, "g", 4));
    assertThat(image.place(6)).contains("b.S:3");
    assertThatThrownBy(() -> link("rcall hidden", "hidden: ret"))
        .hasMessageStartingWith("a.S:1: hidden is not defined");
  }

  @Test
  void reportsAllErrorsInTheOrderOfTheSource() {
    assertThatThrownBy(
            () ->
                Assembler.assemble(
                    Mcu.ATMEGA32, List.of(new Source("mul.S", "mulsu r24, r16\nmovv r0, r2"))))
        .isInstanceOf(AssemblyException.class)
        .hasMessage(
            """
            mul.S:1: mulsu takes r16 to r23, not r24
            mul.S:2: movv is not an instruction or a macro; did you mean mov?\
            """);
  }

  @Test
  void fillsFlashToTheLastWordAndNoFurther() {
    assertThat(link("nop\n".repeat(16_384)).flashBytes()).isEqualTo(32_768);
    assertThatThrownBy(() -> link("nop\n".repeat(16_385)))
        .hasMessageContaining("needs 32770 bytes of flash, but the atmega32 has 32768");
  }
}
