package fixlab.engine.table;

import fixlab.avrsim.error.CheckFailedException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.run.CycleStatistics;
import fixlab.engine.run.Job;
import fixlab.engine.run.SpotChecks;
import fixlab.engine.run.Verifier;
import fixlab.fixcore.word.Word;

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
    String text =
        compared == 1 ? "the 1 input agrees" : "all " + Wording.count(compared) + " inputs agree";
    boolean isSample = verifier.job().grid().isSample();
    if (isSample) {
      text = "sampled: " + Wording.count(compared) + " inputs agree";
    }
    if (verifier.tolerance().isPresent()) {
      text += " within " + Digits.full(verifier.tolerance().getAsDouble()) + " LSB";
    }
    if (isSample) {
      text += ", corners and seeded ones; there are too many for a proof";
    }
    if (verifier.leftOut() > 0) {
      text =
          Wording.count(verifier.leftOut(), "input")
              + " left out: no exact result in range\n"
              + text;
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
    String expected = describe(job.result().format().word(example.java()));
    String actual =
        job.result().hex(example.avr())
            + " ("
            + (job.result().isFloat()
                ? Digits.result(job.result().value(example.avr()))
                : job.result().format().word(example.avr()))
            + ")";
    if (verifier.tolerance().isPresent()) {
      String tolerance = Digits.full(verifier.tolerance().getAsDouble());
      expected =
          Digits.exact(example.exact(), Digits.lsb(job.result().format()))
              + " within "
              + tolerance
              + " LSB";
      actual +=
          ", off by "
              + Digits.rounded(
                  (job.result().value(example.avr()) - example.exact()) / job.result().lsb(), 4)
              + " LSB";
    }
    return "first failing input: %s\nexpected %s\nactual   %s"
        .formatted(job.grid().describeBits(example.row()), expected, actual);
  }

  private static String describe(Word value) {
    return value.toHexString() + " (" + value + ")";
  }
}
