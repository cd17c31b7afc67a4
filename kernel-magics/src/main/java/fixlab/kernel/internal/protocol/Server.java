package fixlab.kernel.internal.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.github.spencerpark.jupyter.kernel.BaseKernel;
import io.github.spencerpark.jupyter.kernel.KernelConnectionProperties;
import io.github.spencerpark.jupyter.kernel.ReplacementOptions;
import io.github.spencerpark.jupyter.kernel.comm.Comm;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.kernel.display.mime.MIMEType;
import io.github.spencerpark.jupyter.messages.HMACGenerator;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMsg;

/**
 * Answers a Jupyter client's requests: those on the shell channel in turn, those on control at
 * once.
 */
public final class Server {
  /**
   * "Run all" sends its cells together, and those behind a quick error may still be on their way.
   */
  private static final int IN_FLIGHT_MILLISECONDS = 50;

  /** ZeroMQ sends in the background, so the last reply needs this long before the process ends. */
  private static final int FAREWELL_MILLISECONDS = 200;

  private final Notebook notebook;
  private final BaseKernel kernel;
  private final Channel shell;
  private final Channel control;
  private final Channel iopub;
  private final ZMQ.Socket heartbeat;
  private final Bridge bridge;
  private final History history = new History();

  /** Binds the sockets of a connection file. */
  public Server(KernelConnectionProperties connection, Notebook notebook)
      throws IOException, GeneralSecurityException {
    this.notebook = notebook;
    this.kernel = notebook.kernel();
    Sockets sockets = new Sockets(connection);
    HMACGenerator signer = connection.createHMACGenerator();
    String session = UUID.randomUUID().toString();
    iopub = new Channel(sockets.bind(SocketType.PUB, connection.getIopubPort()), signer, session);
    Channel stdin =
        new Channel(sockets.bind(SocketType.ROUTER, connection.getStdinPort()), signer, session);
    shell =
        new Channel(sockets.bind(SocketType.ROUTER, connection.getShellPort()), signer, session);
    control =
        new Channel(sockets.bind(SocketType.ROUTER, connection.getControlPort()), signer, session);
    heartbeat = sockets.bind(SocketType.REP, connection.getHbPort());
    bridge = new Bridge(iopub, stdin, kernel.getCommManager(), sockets.context());
    notebook.connect(bridge);
  }

  /** Serves until a client asks for the end, and then ends the process. */
  public void serve() {
    iopub.publish(null, "status", Map.of("execution_state", "starting"));
    Sockets.start(
        "heartbeat",
        () -> {
          while (true) {
            ZMsg.recvMsg(heartbeat).send(heartbeat);
          }
        });
    Sockets.start("control", () -> serve(control));
    serve(shell);
  }

  private void serve(Channel channel) {
    while (true) {
      channel.receive(Channel.FOR_EVER).ifPresent(request -> handle(channel, request, false));
    }
  }

  /**
   * Serves one request. A cell that {@code isAborted} was queued behind an error, and does not run.
   */
  private void handle(Channel channel, Received request, boolean isAborted) {
    iopub.publish(request, "status", Map.of("execution_state", "busy"));
    boolean isCell = request.type().equals("execute_request");
    Map<String, Object> reply =
        outcome(() -> isCell && isAborted ? Map.of("status", "aborted") : answer(request));
    List<Received> queued = new ArrayList<>();
    if (isCell) {
      reply.put("execution_count", history.count());
      // They are taken before the reply goes, so that a cell sent in answer to it is not among
      // them.
      boolean stops =
          "error".equals(reply.get("status"))
              && request.flag("stop_on_error", true)
              && !request.flag("silent", false);
      if (stops) {
        Stream.generate(() -> channel.receive(IN_FLIGHT_MILLISECONDS))
            .takeWhile(Optional::isPresent)
            .flatMap(Optional::stream)
            .forEach(queued::add);
      }
    }
    if (request.type().endsWith("_request")) {
      channel.reply(request, request.type().replaceFirst("_request$", "_reply"), reply);
    }
    iopub.publish(request, "status", Map.of("execution_state", "idle"));
    if (request.type().equals("shutdown_request")) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(FAREWELL_MILLISECONDS));
      System.exit(0);
    }
    queued.forEach(next -> handle(channel, next, true));
  }

  /** Returns the content of a reply, with its status. */
  private Map<String, Object> outcome(Callable<Map<String, ?>> work) {
    Map<String, Object> reply = new HashMap<>(Map.of("status", "ok"));
    try {
      reply.putAll(work.call());
    } catch (Exception | Error e) {
      Notebook.Failure failure = notebook.describe(e);
      reply.putAll(
          Map.of(
              "status",
              "error",
              "ename",
              failure.ename(),
              "evalue",
              failure.evalue(),
              "traceback",
              failure.traceback()));
    }
    return reply;
  }

  private Map<String, ?> answer(Received request) throws Exception {
    switch (request.type()) {
      case "execute_request" -> {
        return execute(request);
      }
      case "complete_request" -> {
        return complete(request);
      }
      case "inspect_request" -> {
        DisplayData help =
            kernel.inspect(
                request.text("code"), cursor(request), request.number("detail_level", 0) > 0);
        Map<String, Object> reply = bundle(help);
        reply.put("found", help != null);
        return reply;
      }
      case "is_complete_request" -> {
        String answer = kernel.isComplete(request.text("code"));
        return answer.isBlank()
            ? Map.of("status", "incomplete", "indent", answer)
            : Map.of("status", answer);
      }
      case "history_request" -> {
        return Map.of("history", history.find(request));
      }
      case "kernel_info_request" -> {
        return Map.of(
            "protocol_version",
            Channel.VERSION,
            "implementation",
            "fixlab",
            "implementation_version",
            String.valueOf(Server.class.getPackage().getImplementationVersion()),
            "language_info",
            kernel.getLanguageInfo(),
            "banner",
            kernel.getBanner(),
            "help_links",
            kernel.getHelpLinks(),
            "debugger",
            false);
      }
      case "comm_info_request" -> {
        Map<String, Object> comms = new HashMap<>();
        for (Comm comm : kernel.getCommManager()) {
          if (List.of("", comm.getTargetName()).contains(request.text("target_name"))) {
            comms.put(comm.getID(), Map.of("target_name", comm.getTargetName()));
          }
        }
        return Map.of("comms", comms);
      }
      case "shutdown_request" -> {
        return Map.of("restart", request.flag("restart", false));
      }
      case "interrupt_request" -> kernel.interrupt();
      case "comm_open", "comm_msg", "comm_close" -> bridge.comm(request);
      default -> throw new UnsupportedOperationException("this kernel takes no " + request.type());
    }
    return Map.of();
  }

  private Map<String, ?> execute(Received request) {
    boolean isSilent = request.flag("silent", false);
    boolean isStored = !isSilent && request.flag("store_history", true);
    String code = request.text("code");
    if (isStored) {
      history.add(code);
    }
    if (!isSilent) {
      iopub.publish(
          request, "execute_input", Map.of("code", code, "execution_count", history.count()));
    }
    Map<String, Object> reply =
        outcome(
            () -> {
              DisplayData result = evaluate(request, code, isSilent);
              if (result != null && !isSilent) {
                Map<String, Object> shown = bundle(result);
                shown.put("execution_count", history.count());
                iopub.publish(request, "execute_result", shown);
              }
              if (result != null && isStored) {
                history.setOutput(String.valueOf(result.getData(MIMEType.TEXT_PLAIN)));
              }
              return Map.of("payload", List.of(), "user_expressions", userExpressions(request));
            });
    if (!isSilent && "error".equals(reply.get("status"))) {
      Map<String, Object> error = new HashMap<>(reply);
      error.remove("status");
      iopub.publish(request, "error", error);
    }
    return reply;
  }

  private Map<String, Object> userExpressions(Received request) {
    Map<String, Object> values = new HashMap<>();
    request
        .find("user_expressions")
        .map(JsonElement::getAsJsonObject)
        .orElseGet(JsonObject::new)
        .entrySet()
        .forEach(
            each ->
                values.put(
                    each.getKey(),
                    outcome(() -> bundle(evaluate(request, each.getValue().getAsString(), true)))));
    return values;
  }

  private @Nullable DisplayData evaluate(Received request, String code, boolean isSilent)
      throws Exception {
    return notebook
        .streams()
        .<@Nullable DisplayData>during(
            bridge.environment(request, isSilent),
            request.flag("allow_stdin", true),
            () -> kernel.eval(code));
  }

  private Map<String, ?> complete(Received request) throws Exception {
    String code = request.text("code");
    int at = cursor(request);
    ReplacementOptions found =
        Objects.requireNonNullElse(
            kernel.complete(code, at), new ReplacementOptions(List.of(), at, at));
    return Map.of(
        "matches",
        found.getReplacements(),
        "cursor_start",
        code.codePointCount(0, found.getSourceStart()),
        "cursor_end",
        code.codePointCount(0, found.getSourceEnd()),
        "metadata",
        Map.of());
  }

  /** Jupyter counts code points, and Java UTF-16 units. */
  private static int cursor(Received request) {
    String code = request.text("code");
    int length = code.codePointCount(0, code.length());
    return code.offsetByCodePoints(
        0, Math.max(0, Math.min(length, request.number("cursor_pos", length))));
  }

  /** Returns the fields {@code data} and {@code metadata}. */
  private static Map<String, Object> bundle(@Nullable DisplayData data) {
    Map<String, Object> fields = new HashMap<>();
    Channel.JSON
        .toJsonTree(DisplayData.emptyIfNull(data))
        .getAsJsonObject()
        .entrySet()
        .forEach(field -> fields.put(field.getKey(), field.getValue()));
    return fields;
  }
}
