package fixlab.avrsim.isa;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecodingTest {
  /** Follows every word: as an operand if one is needed, and otherwise as one word of its own. */
  private static final int SECOND_WORD = 0x1234;

  /** What avr-objdump knows of larger cores, and its mark for no instruction at all. */
  private static final Set<String> NOT_ON_THIS_CHIP =
      Set.of("eijmp", "eicall", "elpm", "des", "xch", "las", "lac", "lat", ".word");

  private static final List<String> IF_SET =
      List.of("cs", "eq", "mi", "vs", "lt", "hs", "ts", "ie");
  private static final List<String> IF_CLEAR =
      List.of("cc", "ne", "pl", "vc", "ge", "hc", "tc", "id");
  private static final Pattern LINE = Pattern.compile("(?m)^ *(\\w+):\t[^\t]*\t([^;\n]*)");
  private static final Pattern HEX = Pattern.compile("0x(\\w+)");

  @Test
  void everyWordDecodesAsAvrObjdumpHasItOrIsIllegalOnThisChip(@TempDir Path folder)
      throws IOException {
    ByteBuffer words = ByteBuffer.allocate(4 << 16).order(ByteOrder.LITTLE_ENDIAN);
    for (int word = 0; word < 1 << 16; word++) {
      words.putShort((short) word).putShort((short) SECOND_WORD);
    }
    Path file = Files.write(folder.resolve("words.bin"), words.array());
    String listing =
        Command.of(Tools.program("avr-objdump"), "-Dz", "-bbinary", "-mavr:5", file).output();

    List<String> differences = new ArrayList<>();
    int compared = 0;
    for (Matcher line = LINE.matcher(listing); line.find(); ) {
      int address = Integer.parseInt(line.group(1), 16);
      if (address % 4 == 0) {
        compared++;
        String theirs = plain(line.group(2));
        boolean illegal =
            NOT_ON_THIS_CHIP.contains(theirs.split(" ")[0]) || theirs.equals("spm z+");
        String ours =
            Instruction.decode(address / 4, SECOND_WORD)
                .map(DecodingTest::spelled)
                .orElse("illegal");
        if (!ours.equals(illegal ? "illegal" : theirs)) {
          differences.add(ours + " is " + theirs);
        }
      }
    }

    assertThat(compared).isEqualTo(1 << 16);
    assertThat(differences).isEmpty();
  }

  @Test
  void everyInstructionEncodesToTheWordItCameFrom() {
    for (int word = 0; word < 1 << 16; word++) {
      int[] encoded =
          Instruction.decode(word, SECOND_WORD).map(Instruction::encode).orElse(new int[] {word});
      assertThat(encoded).isIn(new int[] {word}, new int[] {word, SECOND_WORD});
    }
  }

  /** Returns an instruction under the alias that avr-objdump prefers. */
  private static String spelled(Instruction instruction) {
    int flag = instruction.first();
    String distance = Operand.NEAR.format(instruction.second());
    String text = plain(instruction.toString());
    return switch (instruction.opcode()) {
      case BSET -> "se" + "cznvshti".charAt(flag);
      case BCLR -> "cl" + "cznvshti".charAt(flag);
      case BRBS -> "br" + IF_SET.get(flag) + " " + distance;
      case BRBC -> "br" + IF_CLEAR.get(flag) + " " + distance;
      default -> text.replaceFirst("^(ld|st)d (.*[yz])\\+0", "$1 $2");
    };
  }

  private static String plain(String text) {
    String lower = text.toLowerCase(Locale.ROOT).strip().replaceAll("\\s+", " ");
    return HEX.matcher(lower).replaceAll(hex -> "" + Integer.parseInt(hex.group(1), 16));
  }
}
