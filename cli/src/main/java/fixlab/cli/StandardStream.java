package fixlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Standard output or error. Java's own swallow a failed write; here a full disk ends the run with
 * an error, and a reader that has gone, as {@code head} does, is no error at all.
 */
final class StandardStream extends OutputStream {
  private static final int FILE_TYPE = 0xf000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xc000;

  private final FileOutputStream stream;
  private final String name;
  private final Runnable whenReaderHasGone;

  private StandardStream(FileDescriptor descriptor, Runnable whenReaderHasGone) {
    this.stream = new FileOutputStream(descriptor);
    this.name = descriptor.equals(FileDescriptor.out) ? "stdout" : "stderr";
    this.whenReaderHasGone = whenReaderHasGone;
  }

  /**
   * Returns a command's stream, in UTF-8. Without a reader, the command still ends with its own
   * status.
   */
  static PrintWriter forCommand(FileDescriptor descriptor) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new StandardStream(descriptor, () -> {}), UTF_8)));
  }

  /**
   * Returns a script's stream, in Java's usual encoding. Without a reader, the script ends at once.
   */
  static PrintStream forScript(FileDescriptor descriptor) {
    StandardStream stream = new StandardStream(descriptor, () -> exit(Main.DONE));
    String encoding =
        System.getProperty(
            stream.name + ".encoding", System.getProperty("sun." + stream.name + ".encoding", ""));
    boolean isKnown = encoding.matches("\\w[\\w-]*") && Charset.isSupported(encoding);
    return new PrintStream(
        stream, true, isKnown ? Charset.forName(encoding) : Charset.defaultCharset());
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      stream.write(bytes, offset, length);
    } catch (IOException e) {
      if (isPipe(e)) {
        whenReaderHasGone.run();
      } else {
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8)
            .println("the output cannot be written: " + e.getMessage());
        exit(Main.BAD_INPUT);
      }
      throw e;
    }
  }

  /** The system's message is in the user's language, so the kind of file is asked first. */
  private boolean isPipe(IOException failure) {
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev", name), "unix:mode") & FILE_TYPE;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException notUnix) {
      return String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }
  }

  /**
   * An exception could be caught by a script; and a shutdown hook that prints would wait for this
   * stream.
   */
  private static void exit(int status) {
    Runtime.getRuntime().halt(status);
  }
}
