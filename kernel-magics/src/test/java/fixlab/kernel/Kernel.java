package fixlab.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import fixlab.testkit.Bundle;
import fixlab.testkit.Tools;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The kernel, installed under a prefix and started by Jupyter's own client. */
final class Kernel implements AutoCloseable {
  private final Gson gson = new Gson();
  private final Process client;
  private final Writer requests;
  private final BufferedReader replies;

  /** What a cell showed. */
  static final class Reply {
    String status;
    List<String> texts;
    List<String> htmls;
    List<String> svgs;
    List<String> bars;
    String stdout;
    String stderr;
    String traceback;
  }

  Kernel(Path prefix) throws IOException {
    this(Tools.python("jupyter_client"), install(prefix), prefix);
  }

  /**
   * Starts any kernel that this Python finds, also under the prefix, which is its working folder.
   */
  Kernel(Path python, String name, Path prefix) throws IOException {
    Path script = Tools.checkout().resolve("kernel-magics/src/test/resources/kernel_client.py");
    ProcessBuilder builder = new ProcessBuilder(python.toString(), script.toString(), name);
    builder.environment().put("JUPYTER_PATH", prefix.resolve("share/jupyter").toString());
    builder.environment().put("JDK_JAVA_OPTIONS", Bundle.BRIEF);
    builder.redirectError(prefix.resolve("kernel.log").toFile());
    client = builder.directory(prefix.toFile()).start();
    requests = client.outputWriter(UTF_8);
    replies = client.inputReader(UTF_8);
  }

  private static String install(Path prefix) {
    Bundle.fixlab("kernel", "install", "--prefix", prefix).output();
    return "fixlab";
  }

  /** Returns the code up to the bar, which marks the cursor, with each completion. */
  List<String> complete(String code) {
    return send("complete", code).texts;
  }

  String inspect(String code) {
    return send("inspect", code).texts.get(0);
  }

  /** Runs a cell that must succeed and put nothing on standard error. */
  Reply run(String code) {
    Reply reply = send("execute", code);
    assertThat(reply.status).as(reply.traceback).isEqualTo("ok");
    assertThat(reply.stderr).isEmpty();
    return reply;
  }

  /** Runs a cell that must fail, and returns what it shows of the error. */
  String fail(String code) {
    Reply reply = send("execute", code);
    assertThat(reply.status).isEqualTo("error");
    return reply.traceback;
  }

  /** Runs a cell, and presses the stop button once it has shown something. */
  Reply interrupt(String code) {
    return send("interrupt", code);
  }

  Reply send(String action, String code) {
    try {
      requests.write(gson.toJson(Map.of("code", code, "action", action)) + "\n");
      requests.flush();
      String line = replies.readLine();
      assertThat(line).as("the client's answer; see kernel.log").isNotNull();
      return gson.fromJson(line, Reply.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    requests.close();
    client.onExit().join();
  }
}
