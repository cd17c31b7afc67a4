package fixlab.dsl.internal.export;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.signal.Wav;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A WAV file to write; like every {@link OutputFile}, it replaces only what fixlab wrote. */
public record WavFile(Path path, boolean force) {
  /** Writes the samples, and returns a warning if any were clipped. */
  public Optional<String> write(Samples samples) {
    try {
      OutputFile.writeAll(List.of(OutputFile.data(path, Wav.encode(samples))), force);
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    return Wav.clipping(samples);
  }
}
