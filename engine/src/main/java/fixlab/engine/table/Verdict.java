package fixlab.engine.table;

import fixlab.avrsim.error.CheckFailedException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.code.NumberType;
import fixlab.compiler.graph.Graph;
import fixlab.engine.input.Grid;
import fixlab.engine.run.CycleStatistics;
import fixlab.engine.run.Job;
import fixlab.engine.run.SpotChecks;
import fixlab.engine.run.Verifier;
import fixlab.fixcore.word.Word;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The outcome of a verification, and its words. */
public record Verdict(boolean passed, String text) {
  /** Judges a verification. Comparing nothing at all is no pass. */
  public static Verdict of(Verifier verifier) {
    return verifier
        .counterexample()
        .map(example -> new Verdict(false, failure(verifier, example)))
        .orElseGet(
            () ->
                new Verdict(verifier.leftOut() < verifier.job().grid().rows(), success(verifier)));
  }

  /** Returns the words for a pass, and throws those for a failure. */
  public String require() {
    if (!passed) {
      throw new CheckFailedException(text);
    }
    return text;
  }

  /** Returns cycles as a verdict and a summary give them. */
  public static String describe(CycleStatistics cycles) {
    return "least %s, mean %s, most %s"
        .formatted(
            Wording.count(cycles.least()),
            Digits.rounded(cycles.mean(), 4),
            Wording.count(cycles.most()));
  }

  private static String success(Verifier verifier) {
    long compared = verifier.job().grid().rows() - verifier.leftOut();
    if (compared == 0) {
      return "nothing was compared: no input has an exact result in range";
    }
    String noun = verifier.job().grid().isSequence() ? "step" : "input";
    String text =
        compared == 1
            ? "the 1 " + noun + " agrees"
            : "all " + Wording.count(compared, noun) + " agree";
    boolean isSample = verifier.job().grid().isSample();
    if (isSample) {
      text = "sampled: " + Wording.count(compared) + " inputs agree";
    }
    if (verifier.tolerance().isPresent()) {
      text += " within " + Digits.full(verifier.tolerance().getAsDouble()) + " LSB";
    }
    if (isSample) {
      text +=
          ", corners and seeded ones; "
              + (verifier.job().grid().couldBeWhole()
                  ? "--exhaustive runs them all"
                  : "there are too many for a proof");
    }
    if (verifier.leftOut() > 0) {
      text =
          Wording.count(verifier.leftOut(), noun) + " left out: no exact result in range\n" + text;
    }
    return text
        + "\ncycles: "
        + describe(verifier.cycles())
        + SpotChecks.clobbers(verifier.job())
            .map(registers -> "\nclobbers: " + registers)
            .orElse("");
  }

  private static String failure(Verifier verifier, Verifier.Counterexample example) {
    Job job = verifier.job();
    Graph twin = job.meaning();
    boolean needsTolerance = verifier.tolerance().isEmpty() && twin != null && twin.isApproximate();
    return "first failing "
        + describe(verifier, example, false)
        + (needsTolerance
            ? "\nfixlab's functions promise 1 LSB and not their bits; give a tolerance"
            : "");
  }

  /** Returns a failure with what a search for the worst row has found. */
  public Verdict withWorst(Verifier first, Verifier search) {
    Verifier worst =
        Stream.of(search, first)
            .filter(each -> each.counterexample().isPresent())
            .max(
                Comparator.comparingDouble(
                    each -> Math.abs(each.counterexample().orElseThrow().error())))
            .orElseThrow();
    Grid grid = search.job().grid();
    long compared = search.cycles().rows() - search.leftOut();
    boolean isSample = grid.isSample() || search.cycles().rows() < grid.rows();
    return new Verdict(
        false,
        "%s\nworst %s%s\n%s of %s %s beyond the tolerance"
            .formatted(
                text,
                isSample ? "sampled " : "",
                describe(worst, worst.counterexample().orElseThrow(), true),
                Wording.count(search.beyond()),
                Wording.count(
                    compared,
                    (isSample ? "sampled " : "") + (grid.isSequence() ? "step" : "input")),
                search.beyond() == 1 ? "is" : "are"));
  }

  private static String describe(
      Verifier verifier, Verifier.Counterexample example, boolean withValues) {
    Job job = verifier.job();
    NumberType type = job.result();
    String actual =
        type.isFloat()
            ? type.hex(example.avr()) + " (" + Digits.result(type.value(example.avr())) + ")"
            : describe(type.format().word(example.avr()));
    String expected = describe(type.format().word((long) (example.expected() / type.lsb())));
    if (verifier.tolerance().isPresent()) {
      expected =
          "%s within %s LSB"
              .formatted(
                  Digits.exact(example.expected(), Digits.lsb(type.format())),
                  Digits.full(verifier.tolerance().getAsDouble()));
      actual +=
          Double.isFinite(example.error())
              ? ", off by " + Digits.rounded(example.error(), 4) + " LSB"
              : "";
    }
    String input = job.grid().describeBits(example.row());
    if (withValues && !input.isEmpty()) {
      input +=
          IntStream.range(0, job.grid().inputs().size())
              .mapToObj(
                  i ->
                      job.grid()
                          .inputs()
                          .get(i)
                          .format()
                          .word(job.grid().bits(i, example.row()))
                          .toString())
              .collect(Collectors.joining(", ", " (", ")"));
    }
    String place =
        job.grid().isSequence()
            ? "step: " + example.row() + (input.isEmpty() ? "" : ", with " + input)
            : "input: " + input;
    return "%s\nexpected %s\nactual   %s".formatted(place, expected, actual);
  }

  private static String describe(Word value) {
    return value.toHexString() + " (" + value + ")";
  }
}
