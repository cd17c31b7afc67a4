package fixlab.engine.filter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.text.TextFile;
import fixlab.engine.input.Numbers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;

/** The named matrices in a file: NumPy's .npy and .npz, MATLAB's .mat, or {@link ArrayText}. */
final class NumberArrays {
  private static final int MOST_BYTES = 1 << 20;
  private static final int MOST_NUMBERS = 4096;
  private static final String NPY = "\u0093NUMPY";

  /** NumPy's format 1.0 has a length of two bytes before its header, and later ones of four. */
  private static final Pattern HEADER =
      Pattern.compile(
          "'descr': '([<>])([fi])([48])', 'fortran_order': (True|False), 'shape': \\((\\d{0,4}),? ?(\\d{0,4})\\)[^\n]*\n");

  private NumberArrays() {}

  /** Returns each array as rows; one without a name is under the empty one. */
  static Map<String, List<List<Double>>> read(byte[] bytes) {
    if (bytes.length > MOST_BYTES) {
      throw new BadInputException("a file of coefficients has at most 1 MiB; save only the filter");
    }
    String start = new String(bytes, 0, Math.min(bytes.length, 16), ISO_8859_1);
    try {
      if (start.startsWith(NPY)) {
        return Map.of("", npy(bytes));
      }
      if (start.startsWith("PK\3\4")) {
        return npz(bytes);
      }
      if (start.startsWith("MATLAB ")) {
        return mat(bytes, start);
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException("it is damaged; save it again", e);
    }
    return ArrayText.read(TextFile.decode("it", bytes));
  }

  private static List<List<Double>> npy(byte[] bytes) {
    Matcher header = HEADER.matcher(new String(bytes, ISO_8859_1));
    if (!header.find()) {
      throw new BadInputException("expected an array of real numbers, with one or two axes");
    }
    ByteBuffer data = ByteBuffer.wrap(bytes).position(header.end()).slice();
    data.order(header.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    IntToDoubleFunction item =
        switch (header.group(2) + header.group(3)) {
          case "f8" -> data.asDoubleBuffer()::get;
          case "f4" -> data.asFloatBuffer()::get;
          case "i4" -> data.asIntBuffer()::get;
          default -> i -> (double) data.asLongBuffer().get(i);
        };
    int first = header.group(5).isEmpty() ? 1 : Integer.parseInt(header.group(5));
    boolean isMatrix = !header.group(6).isEmpty();
    return matrix(
        isMatrix ? first : 1,
        isMatrix ? Integer.parseInt(header.group(6)) : first,
        header.group(4).equals("True"),
        item);
  }

  private static Map<String, List<List<Double>>> npz(byte[] bytes) throws IOException {
    Map<String, List<List<Double>>> arrays = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        if (!entry.getName().endsWith(".npy")) {
          throw new BadInputException(
              "it is a zip, and none of NumPy's; from a spreadsheet, save CSV");
        }
        arrays.put(entry.getName().replace(".npy", ""), npy(zip.readNBytes(MOST_BYTES)));
      }
    }
    return arrays;
  }

  private static Map<String, List<List<Double>>> mat(byte[] bytes, String start)
      throws IOException {
    if (start.contains("7.3")) {
      throw new BadInputException("it is in MATLAB's format 7.3; save it with -v7");
    }
    Map<String, List<List<Double>>> arrays = new LinkedHashMap<>();
    try (MatFile file =
        Mat5.newReader(Sources.wrap(bytes))
            .setEntryFilter(each -> each.getNumElements() <= MOST_NUMBERS)
            .readMat()) {
      for (MatFile.Entry entry : file.getEntries()) {
        if (entry.getValue() instanceof Matrix values
            && !values.isComplex()
            && values.getNumDimensions() == 2
            && values.getNumElements() > 0) {
          arrays.put(
              entry.getName(),
              matrix(values.getNumRows(), values.getNumCols(), true, values::getDouble));
        }
      }
    }
    return arrays;
  }

  private static List<List<Double>> matrix(
      int rows, int columns, boolean byColumns, IntToDoubleFunction item) {
    if (rows * columns == 0 || rows * columns > MOST_NUMBERS) {
      throw new BadInputException(
          "an array must have 1 to " + Wording.count(MOST_NUMBERS, "number"));
    }
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                IntStream.range(0, columns)
                    .mapToObj(
                        column ->
                            Numbers.toDouble(
                                item.applyAsDouble(
                                    byColumns ? column * rows + row : row * columns + column)))
                    .toList())
        .toList();
  }
}
