package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.export.Export;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Query;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Write an expression as a function for C, C++ and Arduino.",
    customSynopsis = "fixlab export EXPR --name NAME -o DIR [OPTION]... [NAME=VALUES]...",
    footer = {Commands.VALUES, "The header gives error and cycles for these; others are sampled."},
    sortOptions = false,
    modelTransformer = EvalCommand.MinusIsNoOption.class)
final class ExportCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(hidden = true)
  List<String> words = new ArrayList<>();

  @Option(
      names = "--name",
      required = true,
      paramLabel = "NAME",
      description = "The function, and its files NAME.S and NAME.h.")
  String name = "";

  @Option(names = "-o", required = true, paramLabel = "DIR", description = "Their folder.")
  Path folder = Path.of("");

  @Mixin FeedOptions feed = new FeedOptions();
  @Mixin SettingsOptions options = new SettingsOptions();
  @Mixin ForceOption replace = new ForceOption();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() {
    Query query = EvalCommand.query(words, feed.feed(), spec);
    Export.of(name, query, options.settings())
        .write(folder, replace.force, Audience.progress())
        .forEach(file -> spec.commandLine().getErr().println("wrote " + file));
    return Commands.DONE;
  }
}
