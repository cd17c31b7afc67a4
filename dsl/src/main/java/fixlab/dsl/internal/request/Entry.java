package fixlab.dsl.internal.request;

import fixlab.avrsim.Program;
import fixlab.avrsim.Routine;
import fixlab.avrsim.internal.c.CCompiler;
import fixlab.avrsim.internal.c.Prototype;
import fixlab.avrsim.internal.call.Callee;
import fixlab.avrsim.internal.call.Convention;
import fixlab.avrsim.internal.engine.Engines;
import fixlab.avrsim.internal.image.Image;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.run.Job;
import fixlab.fixcore.Format;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where to enter a user's program, and how.
 *
 * @param file what messages call the program
 * @param name a label, in any letter case if that names only one, or a byte address
 */
public record Entry(String file, CCompiler.Compiled program, String name, RoutineOptions options) {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:0[xX]|\\$)(\\p{XDigit}{1,7})|(\\d{1,9})");

  /** Returns the job of running it on a grid, against an expression if there is one. */
  public Job job(Grid grid, @Nullable Graph against, Format format) {
    Image image = program.image();
    String label = label();
    Convention convention =
        options.convention(image.mcu(), grid.parameters(), prototype(label, grid.names().size()));
    try {
      Routine routine = new Routine(new Engines(new Callee(image, address(label), convention)));
      return new Job(
          grid,
          against,
          against == null ? format : against.format(),
          routine,
          program.flashBytes());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  private String label() {
    List<String> namesakes =
        program.image().symbols().keySet().stream().filter(name::equalsIgnoreCase).toList();
    return namesakes.size() == 1 ? namesakes.get(0) : name;
  }

  private int address(String label) {
    Matcher number = ADDRESS.matcher(label);
    if (!number.matches()) {
      return new Program(program.image()).address(label);
    }
    return number.group(1) == null
        ? Integer.parseInt(number.group(2))
        : Integer.parseInt(number.group(1), 16);
  }

  private Prototype prototype(String label, int inputs) {
    Prototype known = program.prototypes().get(label);
    if (known == null) {
      return Prototype.uniform(
          options.floats() ? Prototype.Type.FLOAT : Prototype.Type.INT16, inputs);
    }
    if (known.has(Prototype.Type.OTHER)) {
      throw new BadInputException(
          "%s: %s must take and return only 16-bit integers or floats; call it from a function that does"
              .formatted(file, label));
    }
    if (known.parameters().size() != inputs) {
      throw new BadInputException(
          "%s: %s takes %s, and gets %s; give each an input"
              .formatted(
                  file, label, Wording.count(known.parameters().size(), "argument"), inputs));
    }
    if (options.floats() && !known.isAll(Prototype.Type.FLOAT)) {
      throw new BadInputException(file + ": " + label + " is no float function; leave out --float");
    }
    return known;
  }
}
