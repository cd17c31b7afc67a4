package fixlab.avrsim.internal.asm.device;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.Assemblers;
import fixlab.avrsim.text.TextFile;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The built-in names have the values that avr-libc's headers and avra's include files give. */
class ChipTest {
  /** Fuse and lock bits, which no instruction can reach, and names of the headers' own making. */
  private static final String LEFT_OUT =
      "LB\\d|BLB\\d\\d|CKSEL\\d|SUT\\d|BODEN|BODLEVEL\\d?|BOOTRST|BOOTSZ\\d|EESAVE|SPIEN|JTAGEN|OCDEN"
          + "|CKOUT|CKDIV8|WDTON|DWEN|RSTDISBL|_?UBRR[0-7]|_.*|.*FUSE.*|SLEEP_MODE_.*|AVR(_.*REG)?"
          + "|E2PAGESIZE|XRAMSIZE";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Chip.class)
  void gnuNamesAreThoseOfAvrLibc(Chip mcu) throws IOException {
    Path header = Files.writeString(folder.resolve("io.S"), "#include <avr/io.h>\n");
    List<String> theirs =
        Command.of(Tools.program("avr-gcc"), "-mmcu=" + mcu, "-dM", "-E", header)
            .output()
            .lines()
            .map(line -> line.split("[ (]", -1)[1])
            .toList();
    List<String> ours =
        DeviceModel.of(mcu).ioHeader().stream().map(d -> d.split("[ (]", -1)[0]).toList();
    StringBuilder text = new StringBuilder("#include <avr/io.h>\n");
    for (String name : ours) {
      if (name.endsWith("_vect")) {
        text.append(name + ": .word __vector_" + vectorNumber(mcu, name) + "\n");
      } else if (!name.matches("_(?!VECTORS).*")) {
        text.append(name.matches("[XYZ][LH]") ? "inc " : ".word ").append(name).append('\n');
      }
    }

    assertThat(theirs).containsAll(ours);
    assertThat(ours)
        .containsAll(theirs.stream().filter(name -> !name.matches(LEFT_OUT + "|TWAM\\d")).toList());
    assertThat(Assemblers.fixlab(mcu, text.toString()).flash())
        .isEqualTo(Assemblers.gcc(folder, mcu, text.toString()));
  }

  private static String vectorNumber(Chip mcu, String name) {
    return DeviceModel.of(mcu).ioHeader().stream()
        .filter(define -> define.startsWith(name + "_num "))
        .map(define -> define.substring(define.indexOf(' ') + 1))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "32,ATMEGA32,true", "328P,ATMEGA328P,true", "8,ATMEGA32,false", "16,ATMEGA32,false",
    "8535,ATMEGA32,false", "48,ATMEGA328P,false", "88,ATMEGA328P,false", "168,ATMEGA328P,false"
  })
  void atmelNamesAreThoseOfAvra(String model, Chip mcu, boolean complete) throws IOException {
    Path include =
        Tools.program("avra")
            .toRealPath()
            .resolve("../../share/avra/m" + model + "def.inc")
            .normalize();
    Tools.require(Files.exists(include), "avra's include files are not beside it");
    String definitions = TextFile.read(include);
    Map<String, Integer> ours = DeviceModel.named("ATmega" + model).orElseThrow().atmelNames();
    List<String> theirs =
        Pattern.compile("(?m)^\\.equ\\s+(\\w+)")
            .matcher(definitions)
            .results()
            .map(r -> r.group(1))
            .toList();
    String uses =
        theirs.stream()
            .filter(ours::containsKey)
            // avra's files for these two have 0x1f where the data sheet has 0x0f.
            .filter(name -> !(name.equals("OC0Baddr") && model.matches("48|88")))
            .map(name -> ".dw " + name + "\n")
            .collect(Collectors.joining());
    String text = ".include \"m" + model + "def.inc\"\n" + uses;
    // avra has files for chips that its own .device does not know.
    byte[] expected = Assemblers.avra(folder, definitions.replace(".device", ";") + uses);

    assertThat(expected).hasSizeGreaterThan(600);
    assertThat(Assemblers.fixlab(mcu, text).flash()).isEqualTo(expected);
    // The vendor's file, with its #pragma lines, also assembles when it is pasted in.
    assertThat(Assemblers.fixlab(mcu, definitions + uses).flash()).isEqualTo(expected);
    if (complete) {
      assertThat(ours.keySet())
          .containsAll(theirs.stream().filter(n -> !n.matches(LEFT_OUT)).toList());
    }
  }
}
