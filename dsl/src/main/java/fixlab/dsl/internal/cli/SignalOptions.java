package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.signal.Generator;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.signal.SignalFile;
import fixlab.dsl.internal.table.Digits;
import fixlab.fixcore.Format;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which signal to filter. */
final class SignalOptions {
  private static final String KINDS = "impulse, step, noise, sine:HZ or chirp:HZ,HZ";

  @Option(names = "--input", paramLabel = "FILE", description = "A CSV or WAV file.")
  @Nullable Path file;

  @Option(
      names = "--column",
      paramLabel = "NAME|N",
      description = "Its column or channel. Default: x, or the only one.")
  @Nullable String column;

  @Option(
      names = "--signal",
      paramLabel = "KIND",
      description = "Or: " + KINDS + ". Default: noise.")
  @Nullable String kind;

  @Option(names = "--samples", paramLabel = "N", description = "Its length. Default: 1000.")
  @Nullable Long size;

  @Option(
      names = "--scale",
      paramLabel = "K",
      description = "Multiply the signal by K, and divide for --wav.")
  double scale = 1;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sample rate. Default: the WAV file's.")
  @Nullable Double rate;

  Samples samples(Settings settings) {
    if (scale == 0) {
      throw new BadInputException("--scale cannot be 0");
    }
    OptionalDouble given =
        rate == null ? OptionalDouble.empty() : OptionalDouble.of(Samples.requireRate(rate));
    return (file == null ? generated(given, settings.seed()) : read(file, given, settings.format()))
        .times(scale);
  }

  String name() {
    String source = file == null ? Objects.requireNonNullElse(kind, "noise") : file.toString();
    return scale == 1 ? source : source + " times " + Digits.full(scale);
  }

  private Samples read(Path path, OptionalDouble given, Format format) {
    if (kind != null || size != null) {
      throw new BadInputException(
          "--signal and --samples generate a signal; leave them out, or --input");
    }
    Samples samples = SignalFile.read(path, column, format);
    if (given.isPresent() && samples.rate().isPresent() && !given.equals(samples.rate())) {
      throw new BadInputException(
          path
              + " is sampled at "
              + Digits.full(samples.rate().getAsDouble())
              + " Hz; leave out --rate");
    }
    return given.isPresent() ? samples.at(given.getAsDouble()) : samples;
  }

  private Samples generated(OptionalDouble given, long seed) {
    if (column != null) {
      throw new BadInputException("--column chooses from a file; name one with --input");
    }
    Generator generator = new Generator(size == null ? Generator.DEFAULT_SIZE : size, given);
    String[] parts = Objects.requireNonNullElse(kind, "noise").split(":", 2);
    List<Double> hertz =
        parts.length == 1 ? List.of() : DesignOptions.numbers("--signal", parts[1]);
    return switch (parts[0].toLowerCase(Locale.ROOT) + "/" + hertz.size()) {
      case "impulse/0" -> generator.impulse();
      case "step/0" -> generator.step();
      case "noise/0" -> generator.noise(seed);
      case "sine/1" -> generator.sine(hertz.get(0));
      case "chirp/2" -> generator.chirp(hertz.get(0), hertz.get(1));
      default -> throw new BadInputException("--signal takes " + KINDS + ", not " + kind);
    };
  }
}
