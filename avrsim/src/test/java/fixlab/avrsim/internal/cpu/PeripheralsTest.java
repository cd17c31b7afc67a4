package fixlab.avrsim.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.chip.Chip;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PeripheralsTest {
  @ParameterizedTest
  @EnumSource
  void theNamesAreThoseOfAvrLibc(Chip mcu) {
    String macros =
        Command.of(
                Tools.program("avr-gcc"),
                "-mmcu=" + mcu,
                "-E",
                "-dM",
                "-include",
                "avr/io.h",
                "-xc",
                "-")
            .output();
    Map<String, Integer> addresses = new HashMap<>();
    Matcher register =
        Pattern.compile("#define (\\w+) _SFR_(IO|MEM)8 ?\\((\\w+)\\)").matcher(macros);
    while (register.find()) {
      int offset = register.group(2).equals("IO") ? DataSpace.PORTS : 0;
      addresses.put(register.group(1), Integer.decode(register.group(3)) + offset);
    }
    Matcher alias = Pattern.compile("(?m)#define (\\w+) (\\w+)$").matcher(macros);
    while (alias.find()) {
      addresses.putIfAbsent(alias.group(1), addresses.get(alias.group(2)));
    }

    for (int address = DataSpace.PORTS; address < mcu.sramStart(); address++) {
      String name = Peripherals.name(mcu, address);
      if (name.equals(Peripherals.RESERVED)) {
        assertThat(addresses).doesNotContainValue(address);
      } else {
        assertThat(addresses).containsEntry(name, address);
      }
    }
  }
}
