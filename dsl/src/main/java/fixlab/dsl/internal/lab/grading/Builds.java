package fixlab.dsl.internal.lab.grading;

import fixlab.avrsim.AssemblyException;
import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.asm.Assembly;
import fixlab.avrsim.internal.asm.Includes;
import fixlab.avrsim.internal.c.CCompiler;
import fixlab.avrsim.internal.c.MissingToolException;
import fixlab.avrsim.internal.c.Reach;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Node;
import fixlab.dsl.internal.graph.Notation;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.lab.Language;
import fixlab.dsl.internal.lab.Task;
import fixlab.dsl.internal.lab.Wanted;
import fixlab.dsl.internal.lab.submission.Answer;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.request.Entry;
import fixlab.dsl.internal.request.RoutineOptions;
import fixlab.dsl.internal.run.Job;
import java.io.IOException;
import java.util.Collections;
import java.util.List;

/** Turns an answer into machine code. Nothing of it runs on the host. */
public final class Builds {
  private Builds() {}

  /** Returns an expression as it is parsed: without its comments. */
  public static String withoutComments(String expression) {
    return expression.replaceAll("//.*", "").stripTrailing().replaceFirst(";$", "");
  }

  /**
   * Returns the job of an answer on its task's first check.
   *
   * @throws BadInputException with the reason, if the answer cannot be built
   */
  static Job job(Task task, Answer answer, Includes includes) throws MissingToolException {
    Source source = answer.source();
    Wanted wanted = task.wanted();
    Grid grid = task.checks().get(0).grid();
    if (answer.language() == Language.EXPRESSION) {
      return expression(task, source, grid);
    }
    CCompiler.Compiled program = program(task, answer, includes);
    Job job =
        new Entry(source.name(), program, wanted.name(), wanted.options())
            .job(grid, task.meaning(), task.settings().format());
    if (job.returnsFloat()
        || job.callee().convention().arguments().stream()
            .anyMatch(place -> place.addresses().size() != Short.BYTES)) {
      throw new BadInputException(
          source.name()
              + ": "
              + wanted.name()
              + " must take and return 16-bit integers, not floats");
    }
    return job;
  }

  private static CCompiler.Compiled program(Task task, Answer answer, Includes includes)
      throws MissingToolException {
    Mcu mcu = task.settings().mcu();
    try {
      if (answer.language() == Language.ASSEMBLY) {
        return CCompiler.Compiled.of(Assembly.assemble(mcu, List.of(answer.source()), includes));
      }
      return RoutineOptions.compiler(true, task.wanted().options().level())
          .orElseThrow()
          .withFunction(mcu, answer.source(), Reach.only(includes), task.wanted().name());
    } catch (MissingToolException e) {
      throw e;
    } catch (IOException | AssemblyException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The text goes to fixlab's own parser, which knows only arithmetic; Groovy never sees it. */
  private static Job expression(Task task, Source source, Grid grid) {
    try {
      Graph graph =
          Parser.parse(
              withoutComments(source.text()), task.parameters(), task.settings().arithmetic());
      graph.nodes().forEach(node -> requireAllowed(node, task.wanted().allowed()));
      Graph meaning = task.meaning();
      if (graph.format() != meaning.format()) {
        throw new BadInputException(
            "the result must be " + meaning.format() + ", not " + graph.format());
      }
      Job own = Job.of(grid, graph, task.settings().mcu());
      return new Job(grid, meaning, meaning.format(), own.routine(), own.flashBytes());
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      throw new BadInputException(
          source.name() + (message.contains("\n") ? ":\n" : ": ") + message, e);
    }
  }

  private static void requireAllowed(Node node, List<String> allowed) {
    if (node.operands().isEmpty()) {
      return;
    }
    List<String> spellings =
        node instanceof Node.Apply apply
            ? Notation.spellings(apply.operation())
            : List.of(Wanted.CHOICE);
    if (Collections.disjoint(spellings, allowed)) {
      throw new BadInputException(
          "this task does not allow %s; use only %s"
              .formatted(
                  node instanceof Node.Apply ? spellings.get(0) : "comparisons and choices",
                  String.join(" ", allowed)));
    }
  }
}
