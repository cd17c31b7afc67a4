package fixlab.labs.internal.submission;

import fixlab.avrsim.error.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A class: a folder or a zip that holds a folder, a zip or a notebook for each student. */
public final class Roster implements Closeable {
  private static final Pattern HAND_IN =
      Pattern.compile(
          "(?i)(.+?)\\.(?:zip|ipynb(?:\\.json|\\.txt)?|rar|7z|tar|tgz|tar\\.[a-z0-9]{2,3})");

  /** By student, and then by the name of each folder or file that is theirs. */
  private final SortedMap<String, SortedMap<String, Supplier<List<SubmittedFile>>>> students =
      new TreeMap<>();

  private final List<String> ignored = new ArrayList<>();
  private @Nullable Zip zip;

  private Roster() {}

  /** Finds the students, and reads none of their files yet. */
  public static Roster open(Path place) {
    if (!Files.exists(place)) {
      throw new BadInputException(place + " does not exist; check the name and the folder");
    }
    Roster roster = new Roster();
    try {
      if (Files.isDirectory(place)) {
        roster.addFolder(place);
      } else {
        roster.addZip(place);
      }
      if (roster.students.isEmpty()) {
        roster.close();
        throw new BadInputException(
            place
                + " holds no folder or zip of a student; to see one student's points, use fixlab check");
      }
      return roster;
    } catch (IOException e) {
      throw new BadInputException(
          place
              + " "
              + (Files.isDirectory(place)
                  ? "cannot be read; check its permissions"
                  : e.getMessage()),
          e);
    }
  }

  /** Returns the students' ids, in order. */
  public List<String> students() {
    return List.copyOf(students.keySet());
  }

  /** Returns the loose files that are no student's. */
  public List<String> ignored() {
    return List.copyOf(ignored);
  }

  /** Reads a student's files. Threads may do so at once. */
  public Submission read(String student) {
    SortedMap<String, Supplier<List<SubmittedFile>>> parts =
        Objects.requireNonNull(students.get(student));
    List<SubmittedFile> items = new ArrayList<>();
    parts.forEach(
        (name, part) ->
            part.get()
                .forEach(
                    item ->
                        items.add(
                            parts.size() > 1 && name.endsWith("/")
                                ? item.at(name + item.path())
                                : item)));
    return SubmissionReader.read(student, items);
  }

  @Override
  public void close() throws IOException {
    if (zip != null) {
      zip.close();
    }
  }

  private void addFolder(Path folder) throws IOException {
    Folders.children(folder)
        .forEach(
            (name, child) -> {
              if (Files.isDirectory(child)) {
                add(name, name + "/", () -> Folders.list(child));
              } else {
                addFile(Folders.item(name, child));
              }
            });
  }

  private void addZip(Path file) throws IOException {
    zip = Zip.open(file);
    List<SubmittedFile> items = zip.items();
    SortedMap<String, List<SubmittedFile>> folders = folders(items);
    if (folders.size() == 1 && items.stream().allMatch(item -> item.depth() > 0)) {
      List<SubmittedFile> inner = Objects.requireNonNull(folders.get(folders.firstKey()));
      // Zipping the class's folder, and not its contents, puts one folder around them all.
      if (isClass(inner, Folders.name(file).equalsIgnoreCase(folders.firstKey() + ".zip"))) {
        items = inner;
        folders = folders(inner);
      }
    }
    folders.forEach((name, own) -> add(name, name + "/", () -> own));
    items.stream().filter(item -> item.depth() == 0).forEach(this::addFile);
  }

  private static boolean isClass(List<SubmittedFile> items, boolean namedLikeTheZip) {
    List<String> loose =
        items.stream().filter(item -> item.depth() == 0).map(SubmittedFile::path).toList();
    long students =
        folders(items).size() + loose.stream().filter(HAND_IN.asMatchPredicate()).count();
    return students > (namedLikeTheZip ? 0 : 1)
        && loose.stream().noneMatch(name -> name.matches("(?i).*\\.(s|asm|c|expr)"));
  }

  private static SortedMap<String, List<SubmittedFile>> folders(List<SubmittedFile> items) {
    SortedMap<String, List<SubmittedFile>> folders = new TreeMap<>();
    for (SubmittedFile item : items) {
      String[] parts = item.path().split("/", 2);
      if (parts.length == 2 && !parts[0].equals("..")) {
        List<SubmittedFile> own = folders.computeIfAbsent(parts[0], name -> new ArrayList<>());
        if (!parts[1].isEmpty()) {
          own.add(item.at(parts[1]));
        }
      }
    }
    return folders;
  }

  private void addFile(SubmittedFile item) {
    Matcher handIn = HAND_IN.matcher(item.path());
    if (!handIn.matches()) {
      ignored.add(item.path());
      return;
    }
    boolean readable = item.path().matches("(?i).*\\.(zip|ipynb|json|txt)");
    add(
        handIn.group(1),
        item.path(),
        () ->
            List.of(
                readable
                    ? item
                    : SubmittedFile.unreadable(
                        item.path(), "is an archive, but not a zip; unpack it into a folder")));
  }

  private void add(String student, String name, Supplier<List<SubmittedFile>> items) {
    students.computeIfAbsent(student, id -> new TreeMap<>()).put(name, items);
  }
}
