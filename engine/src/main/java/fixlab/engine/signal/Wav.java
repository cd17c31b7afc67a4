package fixlab.engine.signal;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.table.Digits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.jspecify.annotations.Nullable;

/** WAV files, whose full scale is -1 to 1. */
final class Wav {
  private static final List<String> CHANNELS = List.of("left", "right");
  private static final int FULL_SCALE = 1 << 15;

  private Wav() {}

  static boolean isOne(byte[] bytes) {
    return new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1)
        .equals("RIFF");
  }

  static Samples read(Path file, byte[] bytes, @Nullable String channelName) {
    try (AudioInputStream in = AudioSystem.getAudioInputStream(new ByteArrayInputStream(bytes))) {
      AudioFormat format = in.getFormat();
      int channel = channel(file, format.getChannels(), channelName);
      int frameBytes = format.getFrameSize();
      int sampleBytes = frameBytes / format.getChannels();
      boolean isFloat = format.getEncoding().equals(AudioFormat.Encoding.PCM_FLOAT);
      if (!format.getEncoding().toString().startsWith("PCM")
          || sampleBytes < 1
          || sampleBytes > Long.BYTES
          || (isFloat && sampleBytes != Float.BYTES && sampleBytes != Double.BYTES)
          || !(format.getSampleRate() > 0)) {
        throw new UnsupportedAudioFileException();
      }
      byte[] data = in.readAllBytes();
      int size = data.length / frameBytes;
      requireLength(file, size, in.getFrameLength(), frameBytes);
      double[] values = new double[size];
      for (int i = 0; i < size; i++) {
        values[i] = sample(data, i * frameBytes + channel * sampleBytes, sampleBytes, isFloat);
      }
      return new Samples(
          values, OptionalDouble.of(format.getSampleRate()), index -> file + ": sample " + index);
    } catch (UnsupportedAudioFileException | IOException e) {
      throw new BadInputException(file + " is damaged or compressed; save it as a PCM WAV file", e);
    }
  }

  /** Returns a mono file of 16 bits. A sample beyond full scale is clipped. */
  static byte[] encode(Samples samples) {
    double rate = Samples.requireRate(samples.rate());
    if (rate != Math.rint(rate) || rate > 1 << 24) {
      throw new BadInputException(
          "a WAV file's sample rate is whole hertz, at most 16,777,216, not " + Digits.full(rate));
    }
    ByteBuffer data =
        ByteBuffer.allocate(Short.BYTES * samples.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < samples.size(); i++) {
      long bits = Math.round(samples.get(i) * FULL_SCALE);
      data.putShort((short) Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, bits)));
    }
    AudioFormat format = new AudioFormat((float) rate, Short.SIZE, 1, true, false);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (var in =
        new AudioInputStream(new ByteArrayInputStream(data.array()), format, samples.size())) {
      AudioSystem.write(in, AudioFileFormat.Type.WAVE, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Returns a warning if {@link #encode} clips any sample. */
  static Optional<String> clipping(Samples samples) {
    int[] clipped =
        IntStream.range(0, samples.size()).filter(i -> Math.abs(samples.get(i)) > 1).toArray();
    return clipped.length == 0
        ? Optional.empty()
        : Optional.of(
            "the WAV file clips %s beyond full scale, first sample %s"
                .formatted(Wording.count(clipped.length, "sample"), clipped[0]));
  }

  private static void requireLength(Path file, int size, long announced, int frameBytes) {
    // A recorder that writes to a pipe cannot know the length, and announces about the most.
    if (size < announced && announced * frameBytes < 0x7fff0000L) {
      throw new BadInputException(
          "%s is cut short: it has %s of its %s; copy or save it again"
              .formatted(file, Wording.count(size), Wording.count(announced, "sample")));
    }
    if (size == 0 || size > Samples.MAX_SIZE) {
      throw new BadInputException(
          "%s has %s, and a signal has 1 to %s"
              .formatted(file, Wording.count(size, "sample"), Wording.count(Samples.MAX_SIZE)));
    }
  }

  private static int channel(Path file, int channels, @Nullable String name) {
    int channel = channels == 1 ? 0 : -1;
    if (name != null) {
      channel =
          name.matches("[0-9]{1,5}")
              ? Integer.parseInt(name) - 1
              : CHANNELS.indexOf(name.toLowerCase(Locale.ROOT));
    }
    if (channel < 0 || channel >= channels) {
      throw new BadInputException(
          "%s has %s; choose one by its number, as --column 1"
              .formatted(file, Wording.count(channels, "channel")));
    }
    return channel;
  }

  /** Samples are little-endian, and unsigned only at 8 bits. */
  private static double sample(byte[] data, int at, int bytes, boolean isFloat) {
    long bits = bytes == 1 ? (data[at] & 0xff) - 0x80 : data[at + bytes - 1];
    for (int i = bytes - 2; i >= 0; i--) {
      bits = bits << Byte.SIZE | (data[at + i] & 0xff);
    }
    if (isFloat) {
      return bytes == Float.BYTES
          ? Float.intBitsToFloat((int) bits)
          : Double.longBitsToDouble(bits);
    }
    return Math.scalb((double) bits, 1 - Byte.SIZE * bytes);
  }
}
