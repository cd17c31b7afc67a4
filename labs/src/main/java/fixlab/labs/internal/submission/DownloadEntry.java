package fixlab.labs.internal.submission;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.InputFile;
import fixlab.avrsim.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder or a file at the top of a download. Nothing of it is read until it is asked for. */
public final class DownloadEntry {
  private static final Pattern HAND_IN =
      Pattern.compile(
          "(?i)(.+?)\\.(?:zip|ipynb(?:\\.json|\\.txt)?|(rar|7z|tar|tgz|tar\\.[a-z0-9]{2,3}))");

  private final String name;
  private final boolean isFolder;
  private final Supplier<List<SubmittedFile>> files;
  private final Supplier<List<DownloadEntry>> children;

  private DownloadEntry(
      String name,
      boolean isFolder,
      Supplier<List<SubmittedFile>> files,
      Supplier<List<DownloadEntry>> children) {
    this.name = name;
    this.isFolder = isFolder;
    this.files = files;
    this.children = children;
  }

  /** Returns what lies in a folder on disk. */
  static List<DownloadEntry> in(Path folder) {
    List<DownloadEntry> entries = new ArrayList<>();
    try {
      Folders.children(folder)
          .forEach(
              (name, child) ->
                  entries.add(
                      Files.isDirectory(child)
                          ? new DownloadEntry(
                              name, true, () -> Folders.list(child), () -> in(child))
                          : of(Folders.item(name, child))));
    } catch (IOException e) {
      throw new BadInputException(folder + " cannot be read; check its permissions", e);
    }
    return entries;
  }

  /** Returns what lies at the top of a zip with these items, in the order of a folder on disk. */
  static List<DownloadEntry> in(List<SubmittedFile> items) {
    List<DownloadEntry> entries = new ArrayList<>();
    Map<String, List<SubmittedFile>> folders = new HashMap<>();
    for (SubmittedFile item : items) {
      String[] parts = item.path().split("/", 2);
      if (parts.length == 1 || parts[0].equals("..")) {
        entries.add(of(item));
        continue;
      }
      List<SubmittedFile> own = folders.computeIfAbsent(parts[0], name -> new ArrayList<>());
      if (!parts[1].isEmpty()) {
        own.add(item.at(parts[1]));
      }
    }
    folders.forEach(
        (name, own) -> entries.add(new DownloadEntry(name, true, () -> own, () -> in(own))));
    entries.sort(Comparator.comparing(DownloadEntry::name));
    return entries;
  }

  private static DownloadEntry of(SubmittedFile file) {
    Matcher handIn = HAND_IN.matcher(file.path());
    SubmittedFile read =
        handIn.matches() && handIn.group(2) != null
            ? SubmittedFile.unreadable(
                file.path(), "is an archive, but not a zip; unpack it into a folder of its name")
            : file;
    return new DownloadEntry(file.path(), false, () -> List.of(read), List::of);
  }

  /** Returns one that the download speaks of, but does not hold. */
  public static DownloadEntry absent(String name) {
    return new DownloadEntry(SafeText.name(name), true, List::of, List::of);
  }

  /**
   * Reads some entries as one student's files, none in another's place. Threads may do so at once.
   */
  public static Submission read(String student, List<DownloadEntry> parts) {
    Map<String, SubmittedFile> files = new LinkedHashMap<>();
    for (DownloadEntry part : parts) {
      for (SubmittedFile file : part.files.get()) {
        String path = files.containsKey(file.path()) ? part.name + "/" + file.path() : file.path();
        files.put(path, file.at(path));
      }
    }
    return SubmissionReader.read(student, List.copyOf(files.values()));
  }

  public String name() {
    return name;
  }

  public boolean isFolder() {
    return isFolder;
  }

  /** Returns the student's id by which it goes alone: that of a folder, a zip or a notebook. */
  public Optional<String> ownId() {
    Matcher handIn = HAND_IN.matcher(name);
    return isFolder
        ? Optional.of(name)
        : handIn.matches() && !name.contains("/") ? Optional.of(handIn.group(1)) : Optional.empty();
  }

  public List<DownloadEntry> children() {
    return children.get();
  }

  /** Returns it under the name that it has among a student's files; a folder may have none. */
  public DownloadEntry as(String own) {
    if (own.isEmpty()) {
      return this;
    }
    return new DownloadEntry(
        name,
        isFolder,
        () ->
            files.get().stream()
                .map(file -> file.at(isFolder ? own + "/" + file.path() : own))
                .toList(),
        children);
  }

  /** Returns it without its files, as a receipt counts for its student. */
  public DownloadEntry emptied() {
    return new DownloadEntry(name, isFolder, List::of, List::of);
  }

  /** Returns the names of its files, without their folders. */
  public List<String> fileNames() {
    return files.get().stream()
        .map(file -> file.path().substring(file.path().lastIndexOf('/') + 1))
        .filter(own -> !own.isEmpty())
        .toList();
  }

  /** Returns the text of a file that the course system wrote. */
  public TextFile text(int mostMegabytes) {
    try {
      byte[] bytes = files.get().get(0).reader().read((mostMegabytes << 20) + 1);
      if (bytes.length > mostMegabytes << 20) {
        throw new IOException("is larger than the limit of " + mostMegabytes + " MiB");
      }
      return new TextFile(InputFile.of(name, bytes));
    } catch (IOException e) {
      throw new BadInputException(name + " " + e.getMessage(), e);
    }
  }
}
