package fixlab.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A class that hands in {@code mul88} in all the ways that real classes do. */
public final class MadeUpClass {
  /** The body of an exact multiply, in 15 cycles. */
  public static final String PRODUCT =
      """
      movw r20, r24
      mulsu r21, r22
      movw r24, r0
      mulsu r23, r20
      add r24, r0
      adc r25, r1
      mul r21, r23
      add r25, r0
      mul r20, r22
      add r24, r1
      """;

  /** A right {@code mul88} of 20 cycles. */
  public static final String RIGHT = "mul88:\n" + PRODUCT + "clr r1\nadc r25, r1\nret\n";

  private MadeUpClass() {}

  /** A way to hand in, with its points under the multiply lab's rules. */
  public enum Kind {
    FAST(10),
    ONE_CYCLE_OVER(9),
    SLOW(6),
    SUBTLY_WRONG(0),
    LOOPING(0),
    MISNAMED(10),
    ODDLY_ENCODED(10),
    RULE_BREAKING(0),
    IN_A_NOTEBOOK(10),
    UNBUILDABLE(0);

    private final int points;

    Kind(int points) {
      this.points = points;
    }

    public int points() {
      return points;
    }
  }

  /** Writes a class of this size, and returns how each student handed in. */
  public static SortedMap<String, Kind> write(Path folder, int size) throws IOException {
    SortedMap<String, Kind> students = new TreeMap<>();
    for (int i = 0; i < size; i++) {
      Kind kind = Kind.values()[i % Kind.values().length];
      String id = id(i);
      // No two programs are equal, so none is spared its proof.
      write(
          Files.createDirectories(folder).resolve(id),
          kind,
          code(kind) + "ldi r16, " + i % 256 + "\nldi r17, " + i / 256 + "\n");
      students.put(id, kind);
    }
    return students;
  }

  public static String id(int number) {
    return String.format(Locale.ROOT, "s%03d", number);
  }

  /** Returns a zip of these files. */
  public static byte[] zip(Map<String, byte[]> files) throws IOException {
    return zip(files, UTF_8);
  }

  /** Returns a zip whose names are in a code page. */
  public static byte[] zip(Map<String, byte[]> files, Charset names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** Returns a notebook with these code cells. */
  public static String notebook(String... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n"))
        .map(cell -> "{\"cell_type\": \"code\", \"source\": \"" + cell + "\"}")
        .collect(Collectors.joining(",", "{\"nbformat\": 4, \"cells\": [", "]}"));
  }

  private static String code(Kind kind) {
    return switch (kind) {
      case ONE_CYCLE_OVER -> RIGHT.replace("ret", "nop\nret");
      case SLOW -> RIGHT.replace("ret", "ldi r18, 50\nwait: dec r18\nbrne wait\nret");
      case SUBTLY_WRONG -> wrongOnOnePair();
      case LOOPING -> "mul88: rjmp mul88\n";
      case RULE_BREAKING -> RIGHT.replace("ret", "clr r16\nret");
      case UNBUILDABLE -> RIGHT.replace("mulsu r21", "mulsu r25");
      default -> RIGHT;
    };
  }

  /** Only a proof can find a=0x0101 b=0x7b7b. */
  private static String wrongOnOnePair() {
    return RIGHT.replace(
        "ret",
        "ldi r18, 1\nldi r19, 0x7b\ncp r20, r18\ncpc r21, r18\ncpc r22, r19\ncpc r23, r19\nbrne done\ninc r24\ndone: ret");
  }

  private static void write(Path place, Kind kind, String code) throws IOException {
    if (kind == Kind.MISNAMED) {
      Files.write(
          Path.of(place + ".zip"),
          zip(
              Map.of(
                  "lab/MUL88 (1).ASM",
                  code.getBytes(UTF_8),
                  "__MACOSX/lab/._mul88.asm",
                  new byte[] {0, 5, 22, 7})));
    } else if (kind == Kind.IN_A_NOTEBOOK) {
      Files.writeString(
          Files.createDirectories(place).resolve("lab.ipynb"), notebook("%%avr asm\n" + code));
    } else if (kind == Kind.ODDLY_ENCODED) {
      String text = "\ufeff; 1.5 \u00d7 2\n" + code.replace(' ', '\u00a0');
      Files.writeString(
          Files.createDirectories(place).resolve("mul88.asm"),
          text.replace("\n", "\r\n"),
          StandardCharsets.UTF_16LE);
    } else {
      Files.writeString(Files.createDirectories(place).resolve("mul88.S"), code);
    }
  }
}
