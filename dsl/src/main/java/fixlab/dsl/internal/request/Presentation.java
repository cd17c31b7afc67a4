package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.inspect.Profile;
import fixlab.dsl.internal.inspect.Tracing;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.table.Result;
import fixlab.dsl.internal.table.Summaries;
import fixlab.dsl.internal.table.Tabulator;
import java.util.Map;
import java.util.stream.Stream;

/** What is made of a job. */
public enum Presentation {
  TABLE,
  SUMMARY,
  TRACE,
  PROFILE;

  /** Returns the one that is asked for, or else the table. */
  public static Presentation of(boolean summary, boolean trace, boolean profile) {
    if (Stream.of(summary, trace, profile).filter(asked -> asked).count() > 1) {
      throw new BadInputException("summary, trace and profile are different tables; ask for one");
    }
    if (summary) {
      return SUMMARY;
    }
    if (trace) {
      return TRACE;
    }
    return profile ? PROFILE : TABLE;
  }

  /** Takes the choice out of Groovy's named arguments. */
  public static Presentation take(Map<String, Object> arguments) {
    return of(
        false,
        NamedArguments.takeSwitch(arguments, "trace"),
        NamedArguments.takeSwitch(arguments, "profile"));
  }

  public Result run(String title, Job job, Progress progress) {
    return switch (this) {
      case TABLE -> Tabulator.tabulate(title, job, Sweep.onAllCores(progress));
      case SUMMARY -> Summaries.summarise(title, job, Sweep.onAllCores(progress));
      case TRACE -> Tracing.of(title, job);
      case PROFILE -> Profile.of(title, job);
    };
  }
}
