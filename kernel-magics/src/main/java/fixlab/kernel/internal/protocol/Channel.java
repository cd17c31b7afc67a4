package fixlab.kernel.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import io.github.spencerpark.jupyter.messages.HMACGenerator;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.zeromq.ZMQ;

/** One of the kernel's sockets, and the signed frames that a message is on it. */
final class Channel {
  static final String VERSION = "5.3";
  static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();
  static final int FOR_EVER = -1;

  private static final byte[] DELIMITER = "<IDS|MSG>".getBytes(UTF_8);
  private static final int SIGNED_FRAMES = 4;

  private final ZMQ.Socket socket;
  private final HMACGenerator signer;
  private final String session;

  Channel(ZMQ.Socket socket, HMACGenerator signer, String session) {
    this.socket = socket;
    this.signer = signer;
    this.session = session;
  }

  /** Waits so long for a message. One that is damaged or not rightly signed is dropped. */
  Optional<Received> receive(int milliseconds) {
    socket.setReceiveTimeOut(milliseconds);
    byte[] first = socket.recv();
    if (first == null) {
      return Optional.empty();
    }
    List<byte[]> frames = new ArrayList<>(List.of(first));
    while (socket.hasReceiveMore()) {
      frames.add(socket.recv());
    }
    int start = (int) frames.stream().takeWhile(frame -> !Arrays.equals(frame, DELIMITER)).count();
    int end = start + 2 + SIGNED_FRAMES;
    if (end <= frames.size() && isSigned(frames.get(start + 1), frames.subList(start + 2, end))) {
      try {
        JsonObject header = object(frames.get(start + 2));
        if (header.has("msg_type")) {
          return Optional.of(
              new Received(
                  frames.subList(0, start),
                  header,
                  object(frames.get(start + 4)),
                  object(frames.get(start + 5)),
                  frames.subList(end, frames.size())));
        }
      } catch (JsonParseException damaged) {
        // It is dropped like any other.
      }
    }
    Logger.getLogger(Channel.class.getName())
        .warning("dropped a message that is damaged, or signed with another key");
    return Optional.empty();
  }

  /** Answers the client that sent a message. */
  void reply(Received request, String type, Object content) {
    send(request.route(), request, type, Map.of(), content, List.of());
  }

  /** Tells all clients of something that a message led to. */
  void publish(@Nullable Received cause, String type, Object content) {
    publish(cause, type, Map.of(), content, List.of());
  }

  void publish(
      @Nullable Received cause,
      String type,
      Object metadata,
      Object content,
      List<byte[]> buffers) {
    send(List.of(type.getBytes(UTF_8)), cause, type, metadata, content, buffers);
  }

  private synchronized void send(
      List<byte[]> route,
      @Nullable Received parent,
      String type,
      Object metadata,
      Object content,
      List<byte[]> buffers) {
    Map<String, String> header =
        Map.of(
            "msg_id",
            UUID.randomUUID().toString(),
            "session",
            session,
            "username",
            "kernel",
            "date",
            Instant.now().truncatedTo(ChronoUnit.MICROS).toString(),
            "msg_type",
            type,
            "version",
            VERSION);
    List<byte[]> signed =
        List.of(header, parent == null ? Map.of() : parent.header(), metadata, content).stream()
            .map(part -> JSON.toJson(part).getBytes(UTF_8))
            .toList();
    List<byte[]> frames = new ArrayList<>(route);
    frames.addAll(List.of(DELIMITER, signature(signed)));
    frames.addAll(signed);
    frames.addAll(buffers);
    // The stop button interrupts a cell's thread, and ZeroMQ would take that for its own end.
    boolean wasInterrupted = Thread.interrupted();
    for (int i = 0; i < frames.size(); i++) {
      socket.send(frames.get(i), i < frames.size() - 1 ? ZMQ.SNDMORE : 0);
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean isSigned(byte[] claimed, List<byte[]> signed) {
    byte[] due = signature(signed);
    return due.length == 0 || MessageDigest.isEqual(claimed, due);
  }

  private byte[] signature(List<byte[]> signed) {
    return signer.calculateSignature(signed.toArray(byte[][]::new)).getBytes(UTF_8);
  }

  private static JsonObject object(byte[] frame) {
    JsonObject object = JSON.fromJson(new String(frame, UTF_8), JsonObject.class);
    return object == null ? new JsonObject() : object;
  }
}
