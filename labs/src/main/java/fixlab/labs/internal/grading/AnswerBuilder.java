package fixlab.labs.internal.grading;

import fixlab.avrsim.c.IncludePolicy;
import fixlab.avrsim.c.LinkedProgram;
import fixlab.avrsim.c.MissingToolException;
import fixlab.avrsim.c.SourceKind;
import fixlab.avrsim.c.SourceUnit;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.chip.Reach;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.Includes;
import fixlab.avrsim.text.SourceFile;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Notation;
import fixlab.compiler.parse.Parser;
import fixlab.engine.Engine;
import fixlab.engine.option.OptionTable;
import fixlab.engine.request.CodeSource;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.Formula;
import fixlab.engine.request.InputSource;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.Job;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.QFormat;
import fixlab.labs.assignment.Deliverable;
import fixlab.labs.assignment.Language;
import fixlab.labs.assignment.Task;
import fixlab.labs.internal.submission.Answer;
import fixlab.labs.internal.submission.Code;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns an answer into machine code. Nothing of it runs on the host. */
public final class AnswerBuilder {
  private AnswerBuilder() {}

  /** Returns an expression as it is parsed: without its comments. */
  public static String withoutComments(String expression) {
    return Code.withoutComments(Language.EXPRESSION, expression)
        .stripTrailing()
        .replaceFirst(";$", "");
  }

  /**
   * Returns the job of an answer, linked with any other files, on its task's first check.
   *
   * @throws BadInputException with the reason, if the answer cannot be built
   */
  static Job job(Task task, Answer answer, List<SourceFile> others, Includes includes) {
    String file = answer.source().name();
    if (answer.language() == Language.EXPRESSION) {
      return BadInputException.naming(file, () -> job(task, expression(task, answer.source())));
    }
    Job job = job(task, routine(task.deliverable(), answer, others, includes));
    if (job.code().signature().hasFloat()) {
      throw new BadInputException(
          file
              + ": "
              + task.deliverable().name()
              + " must take and return fixed point or integers, not floats");
    }
    return job;
  }

  private static Job job(Task task, CodeSource code) {
    List<InputSource> inputs =
        task.checks().get(0).grid().inputs().stream()
            .map(input -> new InputSource(input.name(), settings -> input))
            .toList();
    Request request =
        new Request(
            code,
            Optional.of(new ExpressionText(task.equal())),
            inputs,
            Optional.empty(),
            task.options(),
            Workspace.shell(note -> {}));
    // The task says what the result is, and no type of the student's.
    QFormat result =
        Parser.parse(task.equal(), task.parameters(), Map.of(), task.settings().typing()).format();
    return Engine.prepareProof(
        code instanceof RoutineSource ? request.with(OptionTable.RESULT, result) : request);
  }

  /** Its includes reach only the student's own files. */
  private static RoutineSource routine(
      Deliverable deliverable, Answer answer, List<SourceFile> others, Includes includes) {
    SourceFile source = answer.source();
    Function<Chip, LinkedProgram> program =
        mcu -> {
          if (answer.language().isCompiled()) {
            return compiled(deliverable, answer, others, includes, mcu);
          }
          Image image =
              ProgramLoader.assembleFor(
                  deliverable.name(),
                  mcu,
                  Stream.concat(Stream.of(source), others.stream()).toList(),
                  includes,
                  List.of());
          return new LinkedProgram(
              image,
              Map.of(),
              image.flashBytes() - Reach.of(image, deliverable.name()).driverBytes());
        };
    return new RoutineSource(
        deliverable.name(), source.name(), program, deliverable.name(), deliverable.options());
  }

  /** What is named as C++ but builds only as C is taken for that. */
  private static LinkedProgram compiled(
      Deliverable deliverable,
      Answer answer,
      List<SourceFile> others,
      Includes includes,
      Chip mcu) {
    SourceFile source = answer.source();
    String up = "../".repeat((int) source.name().chars().filter(c -> c == '/').count());
    String more =
        others.stream()
            .map(other -> "\n#define main other_main\n#include \"" + up + other.name() + "\"")
            .collect(Collectors.joining());
    SourceFile whole = new SourceFile(source.name(), source.text() + more);
    Function<SourceKind, LinkedProgram> build =
        kind ->
            deliverable
                .options()
                .compiler(true)
                .orElseThrow()
                .withFunction(
                    mcu,
                    List.of(new SourceUnit(whole, kind)),
                    IncludePolicy.only(includes),
                    deliverable.name());
    if (answer.language() == Language.C) {
      return build.apply(SourceKind.C);
    }
    try {
      return build.apply(
          SourceKind.of(source.name()).filter(SourceKind.SKETCH::equals).orElse(SourceKind.CPP));
    } catch (MissingToolException e) {
      throw e;
    } catch (BadInputException e) {
      try {
        return build.apply(SourceKind.C);
      } catch (BadInputException neither) {
        throw neither instanceof MissingToolException ? neither : e;
      }
    }
  }

  /** The text goes to fixlab's own parser, which knows only arithmetic; Groovy never sees it. */
  private static Formula expression(Task task, SourceFile source) {
    return (inputs, state, typing, addsInputs) -> {
      // People write its name before it, as they would in a program.
      String text =
          withoutComments(source.text())
              .replaceFirst(
                  "(?i)^\\s*" + task.deliverable().name() + "\\s*(?:\\([\\w, ]*\\))?\\s*=(?!=)",
                  "");
      QFormat expected = Parser.parse(task.equal(), inputs, Map.of(), typing).format();
      Graph graph = Parser.parse(text, inputs, Map.of(), typing);
      List<Node> nodes = graph.nodes();
      // What ends wide is converted by the task, and not by the student.
      nodes
          .subList(0, nodes.size() - (isImplied(graph, text) ? 1 : 0))
          .forEach(node -> requireAllowed(node, task.deliverable().allowed()));
      if (!graph.format().equals(expected)) {
        throw new BadInputException("the result must be " + expected + ", not " + graph.format());
      }
      return new Formula.Parsed(source.name(), graph, inputs);
    };
  }

  private static boolean isImplied(Graph graph, String text) {
    return graph.nodes().get(graph.result()) instanceof Node.Apply last
        && last.operation() == Operation.FIX
        && !text.strip().matches("(?s)fix\\s*\\(.*");
  }

  private static void requireAllowed(Node node, List<String> allowed) {
    if (node.operands().isEmpty()) {
      return;
    }
    List<String> spellings =
        List.of(node instanceof Node.Lookup ? Deliverable.TABLE : Deliverable.CHOICE);
    if (node instanceof Node.Apply apply) {
      if (apply.wraps() && apply.operation() != Operation.REINTERPRET) {
        requireAllowed(List.of("wrap"), "wrap", allowed);
      }
      spellings = Notation.spellings(apply.operation());
    }
    requireAllowed(
        spellings,
        node instanceof Node.Apply
            ? spellings.get(0)
            : node instanceof Node.Lookup ? "tables" : "comparisons and choices",
        allowed);
  }

  private static void requireAllowed(List<String> spellings, String what, List<String> allowed) {
    if (Collections.disjoint(spellings, allowed)) {
      throw new BadInputException(
          "this task does not allow %s; use only %s".formatted(what, String.join(" ", allowed)));
    }
  }
}
