package fixlab.avrsim.internal.asm.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.Assemblers;
import fixlab.avrsim.internal.asm.text.Defines;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The preprocessor knows what avr-gcc's does, or refuses. */
class HeadersTest {
  private static final List<String> HEADERS =
      List.of(
          "",
          "avr/io.h",
          "avr/eeprom.h",
          "avr/interrupt.h",
          "avr/signal.h",
          "avr/lock.h",
          "avr/version.h",
          "avr/signature.h",
          "avr/xmega.h",
          "avr/parity.h",
          "compat/twi.h",
          "stdio.h",
          "stdlib.h",
          "stdbool.h",
          "limits.h",
          "float.h");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Chip.class)
  void everyMacroIsDefinedWhereAvrGccDefinesIt(Chip mcu) throws IOException {
    Set<String> names = new TreeSet<>(List.of("__LINE__", "__FILE__", "__OPTIMIZE__", "F_CPU"));
    String all = String.join("", HEADERS.stream().map(HeadersTest::include).toList());
    Command.of(
            Tools.program("avr-gcc"),
            "-mmcu=" + mcu,
            "-dM",
            "-E",
            Files.writeString(folder.resolve("all.S"), all))
        .output()
        .lines()
        .forEach(line -> names.add(line.split("[ (]", -1)[1]));
    String asked =
        String.join(
            "",
            names.stream().map(name -> "#ifdef " + name + "\n.word __LINE__\n#endif\n").toList());
    for (String header : HEADERS) {
      String text = include(header) + asked;
      assertThat(Assemblers.fixlab(mcu, text).flash())
          .as(header)
          .isEqualTo(Assemblers.gcc(folder, mcu, text));
    }
  }

  @ParameterizedTest
  @EnumSource(Chip.class)
  void everyNumberHasAvrGccsValue(Chip mcu) throws IOException {
    StringBuilder text = new StringBuilder();
    HEADERS.forEach(header -> text.append(include(header)));
    for (String header :
        List.of("", "avr/io.h", "avr/version.h", "util/twi.h", "stdlib.h", "limits.h", "float.h")) {
      Headers.find(mcu, header)
          .orElseThrow()
          .macros()
          .forEach(
              (name, define) -> {
                if (define.matches("\\w+ [^\"a]+.*") && !define.contains(Defines.ONLY_FOR_C)) {
                  for (int bit : new int[] {0, 1, 2, 3, 4, 5, 6, 7, 10, 14, 15, 30, 31, 62}) {
                    text.append(
                        "#if (%s) & (1 << %s)\n.word __LINE__ & 0xffff\n#endif\n"
                            .formatted(name, bit));
                  }
                }
              });
    }
    assertThat(Assemblers.fixlab(mcu, text.toString()).flash())
        .hasSizeGreaterThan(1000)
        .isEqualTo(Assemblers.gcc(folder, mcu, text.toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "#if __FLT_MAX__ > 1/#endif"                        | __FLT_MAX__ is a macro
          "#if __has_include(<avr/io.h>)/#endif"              | __has_include is a macro
          "#if -1 < 0U/#endif"                                | without a sign
          "#include <avr.sfr_defs.h>/#ifdef PORTB/#endif"     | include <avr/io.h> first
          """,
      quoteCharacter = '"')
  void whatItCannotKnowIsRefused(String lines, String message) {
    assertThatThrownBy(
            () ->
                Assemblers.words(
                    lines.replace("avr/", "avr.").replace('/', '\n').replace("avr.", "avr/")))
        .hasMessageContaining(message);
  }

  @Test
  void debuggingTablesAreSkippedAndLeb128IsAssembled() throws IOException {
    String text = ".uleb128 0, 127, 128, 624485\n.sleb128 63, 64, -64, -65, -123456\n";
    assertThat(Assemblers.fixlab(Chip.ATMEGA32, text).flash())
        .isEqualTo(Assemblers.gcc(folder, Chip.ATMEGA32, text));
    // As avr-gcc writes it from version 8 on.
    assertThat(
            Assemblers.words(
                """
                .file 0 "/tmp" "f.c"
                .cfi_sections .debug_frame
                f: .loc 1 2 3 is_stmt 0 view .LVU1
                ret
                .section .debug_loclists,"",@progbits
                .uleb128 .LVU1
                .2byte 0x5
                .sleb128 -1
                .section .debug_line_str,"MS",@progbits,1
                .LASF0: .string "f.c"
                """))
        .isEqualTo("9508");
  }

  private static String include(String header) {
    return header.isEmpty() ? "" : "#include <" + header + ">\n";
  }

  @Test
  void unsignedNumbersThatStayPositiveAreTaken() {
    assertThat(
            Assemblers.words(
                "#if 16000000UL / 16 / 300 - 1 > 255 && __INCLUDE_LEVEL__ == 0\nret\n#endif"))
        .isEqualTo("9508");
  }
}
