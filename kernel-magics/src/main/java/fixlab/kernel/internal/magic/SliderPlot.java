package fixlab.kernel.internal.magic;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.engine.command.EngineCommand;
import fixlab.engine.command.Syntax;
import fixlab.engine.input.Input;
import fixlab.engine.input.ValueList;
import fixlab.engine.input.Values;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.option.Settings;
import fixlab.engine.plot.Figure;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.InputSource;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.CurrentProgress;
import fixlab.engine.run.Progress;
import fixlab.engine.table.Result;
import fixlab.kernel.internal.display.Rendering;
import fixlab.kernel.internal.display.Slider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/**
 * A line of {@code %avr} with {@code --slider k=0..1}. The plot is an output of its own, which is
 * replaced as a slider moves. So it shows where no widget does, and is saved as it was last drawn.
 */
final class SliderPlot {
  static final Option<String> SLIDER =
      Option.of(
              "--slider",
              "NAME=VALUES",
              OptionType.TEXT,
              "Redraw the plot as a slider moves through a range: k=0..1.")
          .repeated();

  /** While a slider moves only the SVG is drawn, and the other forms once it has rested so long. */
  private static final Executor AT_REST =
      CompletableFuture.delayedExecutor(600, TimeUnit.MILLISECONDS);

  private final EngineCommand command;
  private final Options options;
  private final Workspace workspace;
  private final KernelHost host;
  private final String id = UUID.randomUUID().toString();
  private final List<Input> sliders;
  private final long[] positions;
  private long moves;

  SliderPlot(MagicLine line, Workspace notebook, KernelHost host) {
    this.command = line.command();
    this.host = host;
    options =
        line.syntax()
            .parse(line.words(), "")
            .orElseThrow(() -> new BadInputException("leave out --slider to see the help"));
    // The plot goes on showing the variables as they were, and a redraw need not ask Java for them.
    Map<String, Optional<Object>> variables = new ConcurrentHashMap<>();
    workspace =
        new Workspace(
            notebook.functions(),
            name -> variables.computeIfAbsent(name, notebook.variables()),
            note -> {
              if (moves == 0) {
                notebook.notes().accept(note);
              }
            });
    sliders =
        InputSource.readAll(
            Bindings.parse(options.all(SLIDER), workspace), Settings.combinations(options).get(0));
    sliders.forEach(SliderPlot::requireEven);
    positions = sliders.stream().mapToLong(slider -> slider.values().size() / 2).toArray();
  }

  static boolean isAskedBy(MagicLine line) {
    return line.words().stream().anyMatch(word -> word.matches("--slider(=.*)?"));
  }

  /** Displays the sliders and the plot, and leaves nothing more to show. */
  MagicLine.Shown show() {
    Figure first = draw();
    for (int i = 0; i < sliders.size(); i++) {
      int index = i;
      Values values = sliders.get(i).values();
      host.slider(
          new Slider(
              sliders.get(i).name(),
              values.given(0),
              step(values),
              values.size(),
              positions[i],
              position -> move(index, position)));
    }
    host.display(Rendering.of(first), id);
    return new MagicLine.Shown(Optional.empty(), Optional.empty());
  }

  private synchronized void move(int slider, long position) {
    positions[slider] = position;
    long move = ++moves;
    try {
      Figure figure = CurrentProgress.during(() -> Progress.NONE, this::draw);
      host.update(Map.of(Rendering.SVG, figure.svg(), Rendering.TEXT, figure.toString()), id);
      AT_REST.execute(() -> rest(move, figure));
    } catch (BadInputException | CheckFailedException e) {
      host.update(Map.of(Rendering.TEXT, String.valueOf(e.getMessage())), id);
    }
  }

  private void rest(long move, Figure figure) {
    if (isLatest(move)) {
      Map<String, String> all = Rendering.of(figure);
      synchronized (this) {
        if (isLatest(move)) {
          host.update(all, id);
        }
      }
    }
  }

  private synchronized boolean isLatest(long move) {
    return move == moves;
  }

  private Figure draw() {
    List<String> words = new ArrayList<>(options.all(Syntax.EXPRESSION));
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < sliders.size(); i++) {
      Input slider = sliders.get(i);
      String value = slider.values().decimal(positions[i]).stripTrailingZeros().toPlainString();
      words.add(slider.name() + "=" + value + (slider.hasOwnFormat() ? "@" + slider.format() : ""));
      shown.add(slider.name() + " = " + value);
    }
    Result result =
        command
            .run(options.withAll(Syntax.EXPRESSION, words), workspace)
            .table()
            .orElseThrow(
                () -> new BadInputException("--slider redraws a plot, and this line has none"));
    return Figure.overview(result, String.join(", ", shown) + ": " + result.title());
  }

  private static double step(Values values) {
    return (values.given(values.size() - 1) - values.given(0)) / (double) (values.size() - 1);
  }

  private static void requireEven(Input slider) {
    Values values = slider.values();
    double step = step(values);
    boolean isEven =
        LongStream.range(0, Math.min(values.size(), ValueList.MAX_SIZE))
            .allMatch(
                i ->
                    Math.abs(values.given(i) - values.given(0) - (double) i * step) <= step / 1000);
    if (!(step > 0) || !isEven) {
      throw new BadInputException(
          "a slider takes a rising range, as %s=0..1 or %1$s=0..1:0.05".formatted(slider.name()));
    }
  }
}
