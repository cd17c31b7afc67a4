package fixlab.dsl.internal.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.dsl.internal.chart.Chart;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.export.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Where a chart goes. The name's ending gives the format.
 *
 * @param force whether to replace a file that is not as fixlab wrote it
 */
public record PlotFile(Path path, boolean force) {
  public PlotFile {
    if (!endsWith(path, ".svg") && !endsWith(path, ".png")) {
      throw new BadInputException("a plot's file name ends in .svg or .png, unlike " + path);
    }
  }

  public void write(Chart chart) {
    byte[] bytes = endsWith(path, ".png") ? chart.png() : chart.svg().getBytes(UTF_8);
    try {
      OutputFile.writeAll(List.of(OutputFile.data(path, bytes)), force);
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  private static boolean endsWith(Path path, String ending) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
