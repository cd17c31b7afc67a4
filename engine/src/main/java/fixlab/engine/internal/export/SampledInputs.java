package fixlab.engine.internal.export;

import fixlab.compiler.parse.Parser;
import fixlab.engine.input.Grid;
import fixlab.engine.internal.parse.RequestParser;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.request.Request;
import java.util.List;

/** Gives values to the inputs that an export has none for, so that its header can state figures. */
public final class SampledInputs {
  private static final int ROWS = 1 << 20;

  private SampledInputs() {}

  /** Returns NAME=VALUES for each. They share what is left of the sample in equal parts. */
  public static List<String> of(Request request) {
    RequestParser parser = new RequestParser(request);
    Grid given = parser.reader().grid(request.names());
    List<String> rest =
        parser.reader().missing(request.names(), given.inputs()).stream()
            .filter(name -> !Parser.isConstant(name))
            .toList();
    double share = StrictMath.pow((double) ROWS / (double) given.rows(), 1.0 / rest.size());
    String sample = "random:" + Math.max(1, (int) (share + 1e-6));
    long steps = given.rows() > 1 ? given.rows() : Options.NONE.get(OptionTable.SAMPLES);
    return rest.stream()
        .sorted()
        .map(
            name ->
                name
                    + "="
                    + (given.isSequence()
                        ? "random:" + steps
                        : share >= 1L << parser.settings().typing().of(name).width()
                            ? "all"
                            : sample))
        .toList();
  }
}
