package fixlab.labs.internal.grading;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.TextFile;
import fixlab.engine.file.AtomicFile;
import fixlab.labs.grade.Mark;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results of checks, by a hash of all that they depend on. A class converges on the same few
 * programs, and each needs proving once. With a folder they also outlast the run, each in a file of
 * its own, so that an interrupted run loses only the checks that were under way.
 */
public final class ResultStore {
  private static final int FIELDS = 6;

  private final @Nullable Path folder;
  private final String build;
  private final Map<String, CheckResult> known = new ConcurrentHashMap<>();
  private final Map<String, Object> locks = new ConcurrentHashMap<>();
  private final AtomicInteger reused = new AtomicInteger();
  private final AtomicInteger run = new AtomicInteger();

  private ResultStore(@Nullable Path folder, String build) {
    this.folder = folder;
    this.build = build;
  }

  public static ResultStore inMemory() {
    return new ResultStore(null, "");
  }

  /** Returns a store whose folder is made when there is a first result. */
  public static ResultStore in(Path folder) {
    return new ResultStore(folder, Fingerprints.ofFixlab());
  }

  /** Returns how many results came from an earlier run. */
  public int reused() {
    return reused.get();
  }

  /** Returns how many checks had to be run. */
  public int run() {
    return run.get();
  }

  /**
   * Returns the result of a check, and runs it if it is not known.
   *
   * @param key the fingerprints of the check and of the machine code
   * @param left what is left of the budget
   * @param source the fingerprint of the files, whose lines the message of a fault names
   */
  CheckResult get(String key, long left, String source, Supplier<CheckResult> check) {
    String limited = " with " + left;
    synchronized (locks.computeIfAbsent(key, any -> new Object())) {
      Optional<CheckResult> found =
          Stream.of("", source)
              .map(files -> key + files)
              .flatMap(
                  each ->
                      find(each)
                          .filter(result -> result.needs() <= left)
                          .or(() -> find(each + limited))
                          .stream())
              .findFirst();
      if (found.isPresent()) {
        return found.get();
      }
      CheckResult result = check.get();
      run.incrementAndGet();
      keep(
          key
              + (result.status() == Mark.Status.FAULT ? source : "")
              + (result.needs() <= left ? "" : limited),
          result);
      return result;
    }
  }

  private Optional<CheckResult> find(String key) {
    return Optional.ofNullable(known.computeIfAbsent(key, this::read));
  }

  private void keep(String key, CheckResult result) {
    known.put(key, result);
    if (folder != null) {
      String text =
          Stream.of(
                  result.status().name(),
                  result.inputs(),
                  result.worst(),
                  result.spent(),
                  result.needs(),
                  result.detail())
              .map(String::valueOf)
              .collect(Collectors.joining("\n"));
      try {
        AtomicFile.createFolder(folder);
        AtomicFile.write(folder.resolve(hash(key)), sealed(key, text).getBytes(UTF_8));
      } catch (BadInputException e) {
        throw new UnwritableException(e);
      }
    }
  }

  /** A file that is damaged, or was edited, counts as missing. */
  private @Nullable CheckResult read(String key) {
    if (folder == null || !Files.isRegularFile(folder.resolve(hash(key)))) {
      return null;
    }
    String content;
    try {
      content = new String(TextFile.bytes(folder.resolve(hash(key))), UTF_8);
    } catch (BadInputException unreadable) {
      return null;
    }
    String text = content.substring(content.indexOf('\n') + 1);
    if (!content.equals(sealed(key, text))) {
      return null;
    }
    reused.incrementAndGet();
    Iterator<String> fields = List.of(text.split("\n", FIELDS)).iterator();
    return new CheckResult(
        Mark.Status.valueOf(fields.next()),
        Long.parseLong(fields.next()),
        Integer.parseInt(fields.next()),
        Long.parseLong(fields.next()),
        Long.parseLong(fields.next()),
        fields.next());
  }

  private String sealed(String key, String text) {
    return hash(key + text) + "\n" + text;
  }

  private String hash(String text) {
    return Fingerprints.of(build, text);
  }

  /** The folder cannot be written. That stops the run, and must cost no student any points. */
  static final class UnwritableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnwritableException(BadInputException cause) {
      super(cause.getMessage(), cause);
    }
  }
}
