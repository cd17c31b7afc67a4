package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.request.Feed;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that read inputs from a file, and those that make a step function. */
final class FeedOptions {
  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "Read the inputs not given from CSV or WAV.")
  @Nullable Path file;

  @Option(
      names = "--column",
      paramLabel = "NAME|N",
      description = "The column or channel for the one input.")
  @Nullable String column;

  @Option(
      names = "--state",
      paramLabel = "NAME=VALUE",
      description = "A variable that lasts from row to row: 'y = y + x' --state y=0.")
  List<String> state = new ArrayList<>();

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "How many rows to carry the state through.")
  @Nullable Long steps;

  Feed feed() {
    return new Feed(
        file, column, state, steps == null ? OptionalLong.empty() : OptionalLong.of(steps));
  }
}
