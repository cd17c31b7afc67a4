package fixlab.labs.internal.submission;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.Includes;
import fixlab.avrsim.text.SourceFile;
import fixlab.avrsim.text.TextFile;
import fixlab.engine.file.Sha256;
import fixlab.labs.assignment.Lab;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One student's files, in memory. Paths have / between their parts. */
public final class Submission {
  private final String student;
  private final SortedMap<String, byte[]> files;
  private final SortedMap<String, String> problems;

  Submission(String student, SortedMap<String, byte[]> files, SortedMap<String, String> problems) {
    this.student = student;
    this.files = files;
    this.problems = problems;
  }

  /** Reads a folder, a zip, or a single file such as a notebook. */
  public static Submission read(Path place) {
    if (!Files.exists(place)) {
      throw new BadInputException(place + " does not exist; check the name and the folder");
    }
    String name = Folders.name(place);
    return SubmissionReader.read(
        name, Files.isDirectory(place) ? Folders.list(place) : List.of(Folders.item(name, place)));
  }

  /** Returns what a student hands in who has not touched the starters. */
  public static Submission starters(Lab lab) {
    SortedMap<String, byte[]> files = new TreeMap<>();
    lab.tasks()
        .forEach(
            task ->
                files.put(task.deliverable().fileNames().get(0), task.starter().getBytes(UTF_8)));
    return new Submission("starter", files, new TreeMap<>());
  }

  public String student() {
    return student;
  }

  /**
   * Returns the hash of what {@code sha256sum} prints for the files, in the order of their paths.
   */
  public String sha256() {
    StringBuilder list = new StringBuilder();
    files.forEach(
        (path, content) -> list.append(Sha256.of(content)).append("  ").append(path).append('\n'));
    return Sha256.of(list.toString().getBytes(UTF_8));
  }

  /** Returns what could not be read, and why. */
  public List<String> problems() {
    return problems.entrySet().stream().map(each -> each.getKey() + " " + each.getValue()).toList();
  }

  /** Returns includes that find these files and no others. */
  public Includes includes() {
    return (name, from) -> {
      Deque<String> parts = new ArrayDeque<>();
      boolean inside = !name.startsWith("/");
      for (String part :
          (from.substring(0, from.lastIndexOf('/') + 1) + name).split("[/\\\\]", -1)) {
        if (part.equals("..")) {
          inside &= parts.pollLast() != null;
        } else if (!part.isEmpty() && !part.equals(".")) {
          parts.add(part);
        }
      }
      String path = SafeText.name(String.join("/", parts));
      Optional<String> found =
          files.containsKey(path)
              ? Optional.of(path)
              : paths().stream()
                  .filter(path::equalsIgnoreCase)
                  .findFirst()
                  .or(() -> onlyNamed(path));
      if (!inside || found.isEmpty()) {
        throw new BadInputException(
            "cannot find " + name + " among the files handed in; put it beside " + from);
      }
      return new SourceFile(found.get(), text(found.get()));
    };
  }

  /** A project's build may have found a header in another folder. */
  private Optional<String> onlyNamed(String path) {
    String name = "/" + path.substring(path.lastIndexOf('/') + 1);
    List<String> namesakes =
        paths().stream().filter(each -> SubmittedFile.hasEnding("/" + each, name)).toList();
    return namesakes.size() == 1 ? Optional.of(namesakes.get(0)) : Optional.empty();
  }

  /** Returns the paths of all files, readable or not. */
  List<String> paths() {
    return Stream.concat(files.keySet().stream(), problems.keySet().stream()).sorted().toList();
  }

  String text(String path) {
    byte[] content = files.get(path);
    if (content == null) {
      throw new BadInputException(path + " " + problems.get(path));
    }
    return TextFile.decode(path, content);
  }
}
