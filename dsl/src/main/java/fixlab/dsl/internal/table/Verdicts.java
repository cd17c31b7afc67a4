package fixlab.dsl.internal.table;

import fixlab.dsl.internal.error.CheckFailedException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Sample;
import fixlab.dsl.internal.run.Verifier;
import fixlab.fixcore.Fix;

/** The outcome of a verification, in words. */
public final class Verdicts {
  private Verdicts() {}

  /** Returns whether the routine passed. Comparing nothing at all is no pass. */
  public static boolean passed(Verifier verifier) {
    return verifier.counterexample().isEmpty() && verifier.leftOut() < verifier.job().grid().rows();
  }

  /** Returns the words for a pass, and throws those for a failure. */
  public static String require(Verifier verifier) {
    if (!passed(verifier)) {
      throw new CheckFailedException(describe(verifier));
    }
    return describe(verifier);
  }

  public static String describe(Verifier verifier) {
    return verifier
        .counterexample()
        .map(each -> failure(verifier, each))
        .orElseGet(() -> success(verifier));
  }

  private static String success(Verifier verifier) {
    long compared = verifier.job().grid().rows() - verifier.leftOut();
    if (compared == 0) {
      return "nothing was compared: no input has an exact result in range";
    }
    String text =
        compared == 1 ? "the 1 input agrees" : "all " + Wording.count(compared) + " inputs agree";
    if (verifier.tolerance().isPresent()) {
      text += " within " + Digits.full(verifier.tolerance().getAsDouble()) + " LSB";
    }
    if (verifier.leftOut() > 0) {
      text =
          Wording.count(verifier.leftOut(), "input")
              + " left out: no exact result in range\n"
              + text;
    }
    return text
        + "\ncycles: "
        + Summaries.describe(verifier.cycles())
        + Sample.clobbers(verifier.job()).map(registers -> "\nclobbers: " + registers).orElse("");
  }

  private static String failure(Verifier verifier, Verifier.Counterexample example) {
    Job job = verifier.job();
    String expected = describe(job.format().ofBits(example.java()));
    String actual = job.hex(example.avr()) + " (" + Digits.result(job.value(example.avr())) + ")";
    if (verifier.tolerance().isPresent()) {
      String tolerance = Digits.full(verifier.tolerance().getAsDouble());
      expected = Digits.brief(example.exact(), 9) + " within " + tolerance + " LSB";
      actual +=
          ", off by "
              + Digits.rounded((job.value(example.avr()) - example.exact()) / job.lsb(), 4)
              + " LSB";
    }
    return "first failing input: %s\nexpected %s\nactual   %s"
        .formatted(job.grid().describeBits(example.row()), expected, actual);
  }

  private static String describe(Fix<?> value) {
    return value.toHexString() + " (" + value + ")";
  }
}
