package fixlab.engine.signal;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.text.InputFile;
import fixlab.engine.table.Digits;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.jspecify.annotations.Nullable;

/** WAV files, whose full scale is -1 to 1. */
final class Wav {
  private static final List<String> CHANNELS = List.of("left", "right");
  private static final int FULL_SCALE = 1 << 15;

  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xfffe;
  private static final int LONGEST_FORMAT = 40;

  private Wav() {}

  /** The fields of the chunk {@code fmt} that say how the samples are stored. */
  private record Encoding(int tag, int channels, int rate, int frameBytes) {
    static Encoding of(ByteBuffer chunk) {
      int tag = chunk.getChar(0);
      // WAVE_FORMAT_EXTENSIBLE has the real tag at the start of a GUID.
      return new Encoding(
          tag == EXTENSIBLE ? chunk.getChar(24) : tag,
          chunk.getChar(2),
          chunk.getInt(4),
          Math.max(
              chunk.getChar(12),
              chunk.getChar(2) * Math.min(Long.BYTES + 1, (chunk.getChar(14) + 7) / Byte.SIZE)));
    }

    int sampleBytes() {
      return frameBytes / channels;
    }

    boolean isReadable() {
      return channels > 0
          && rate > 0
          && frameBytes % channels == 0
          && (tag == FLOAT
              ? sampleBytes() == Float.BYTES || sampleBytes() == Double.BYTES
              : tag == PCM && sampleBytes() >= 1 && sampleBytes() <= Long.BYTES);
    }
  }

  static boolean isOne(InputFile file) {
    return new String(file.start(4), StandardCharsets.ISO_8859_1).equals("RIFF");
  }

  /**
   * The JDK's reader takes no {@code fmt} chunk longer than the usual, so the chunks are read here.
   */
  static Samples read(InputFile file, @Nullable String channelName) {
    return file.read(
        bytes -> {
          DataInputStream in = new DataInputStream(new BufferedInputStream(bytes));
          Encoding encoding = null;
          try {
            boolean isWave = text(next(in, 12), 8).equals("WAVE");
            while (isWave) {
              ByteBuffer head = next(in, 8);
              long size = Integer.toUnsignedLong(head.getInt(4));
              if (text(head, 0).equals("data") && encoding != null && encoding.isReadable()) {
                return samples(
                    file, in, encoding, size, channel(file, encoding.channels(), channelName));
              }
              int read = text(head, 0).equals("fmt ") ? (int) Math.min(size, LONGEST_FORMAT) : 0;
              encoding = read > 0 ? Encoding.of(next(in, read)) : encoding;
              in.skipNBytes(size + size % 2 - read);
            }
          } catch (EOFException | IndexOutOfBoundsException damaged) {
            // It gets the same advice as an encoding that is not read.
          }
          throw new BadInputException(
              file + " is damaged or compressed; save it as a PCM WAV file");
        });
  }

  private static Samples samples(
      InputFile file, DataInputStream in, Encoding encoding, long bytes, int channel)
      throws IOException {
    byte[] frame = new byte[encoding.frameBytes()];
    long announced = bytes / frame.length;
    DoubleStream.Builder values = DoubleStream.builder();
    int size = 0;
    for (; size < announced && in.readNBytes(frame, 0, frame.length) == frame.length; size++) {
      if (size < Samples.MAX_SIZE) {
        values.add(
            sample(
                frame,
                channel * encoding.sampleBytes(),
                encoding.sampleBytes(),
                encoding.tag() == FLOAT));
      }
    }
    requireLength(file, size, announced, frame.length);
    return new Samples(
        values.build().toArray(),
        OptionalDouble.of(encoding.rate()),
        index -> file + ": sample " + index);
  }

  private static ByteBuffer next(DataInputStream in, int size) throws IOException {
    byte[] bytes = new byte[size];
    in.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String text(ByteBuffer bytes, int at) {
    return StandardCharsets.ISO_8859_1.decode(bytes.slice(at, 4)).toString();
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

  private static void requireLength(InputFile file, int size, long announced, int frameBytes) {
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

  private static int channel(InputFile file, int channels, @Nullable String name) {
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
