package fixlab.engine.signal;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.InputFile;
import fixlab.avrsim.text.TextFile;
import fixlab.engine.file.OutputFolder;
import fixlab.fixcore.word.QFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads samples from a CSV or a WAV file, whichever its content shows it to be, and writes WAV. */
public final class SignalFile {
  private static final int MOST_MEGABYTES = 256;

  private SignalFile() {}

  /**
   * Returns a filter's input: the column x, the only column whatever its heading, or the one named.
   */
  public static Samples read(
      Path file, @Nullable String column, QFormat format, Consumer<String> tell) {
    return read(file, new CsvLayout.Wanted(List.of("x"), column, true), any -> format, tell).get(0);
  }

  /**
   * Returns a signal for each name: the column of that name, or a single column with no header.
   *
   * @param column for one name, the heading or the number of the column or channel to read instead
   * @param format for each name, what raw bits such as 0x0180 stand for
   * @param tell gets a line on which columns were chosen and which rows skipped, if any were
   */
  public static List<Samples> read(
      Path file,
      List<String> names,
      @Nullable String column,
      Function<String, QFormat> format,
      Consumer<String> tell) {
    return read(file, new CsvLayout.Wanted(names, column, false), format, tell);
  }

  /** Returns whether a file can be read by a column with this heading. */
  public static boolean hasHeading(Path file, String heading) {
    try {
      read(file, "name:" + heading, QFormat.of(true, Integer.SIZE, 0), note -> {});
      return true;
    } catch (BadInputException none) {
      return false;
    }
  }

  /** Writes a WAV file, and returns a warning if any sample is clipped. */
  public static Optional<String> write(Path file, Samples samples, boolean force) {
    OutputFolder.writeFile(file, Wav.encode(samples), force);
    return Wav.clipping(samples);
  }

  private static List<Samples> read(
      Path path, CsvLayout.Wanted wanted, Function<String, QFormat> format, Consumer<String> tell) {
    InputFile file = InputFile.of(path, MOST_MEGABYTES);
    OtherFormats.refuse(file);
    List<String> names = wanted.names();
    String column = wanted.column();
    boolean isWav = Wav.isOne(file);
    if (names.size() > 1 && (isWav || column != null)) {
      throw new BadInputException(
          "%s gives one input, and %s have no values; give all but one as NAME=VALUES"
              .formatted(isWav ? "a WAV file" : "--column", String.join(", ", names)));
    }
    if (isWav) {
      return List.of(Wav.read(file, column));
    }
    CsvText text = new CsvText(file.toString(), new TextFile(file));
    return CsvSamples.read(
        text, CsvLayout.find(text, wanted), names.stream().map(format).toList(), tell);
  }
}
