package fixlab.avrsim.c;

import fixlab.avrsim.text.FolderIncludes;
import fixlab.avrsim.text.Includes;
import fixlab.avrsim.text.SourceFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that C may read as it is compiled, beside the standard headers. */
public final class IncludePolicy {
  private final Includes includes;
  private final List<Path> beside;
  private final List<Path> folders;

  private IncludePolicy(Includes includes, List<Path> beside, List<Path> folders) {
    this.includes = includes;
    this.beside = beside;
    this.folders = folders;
  }

  /**
   * Returns the policy for the user's own C.
   *
   * @param beside the folders that it lies in; at least one
   * @param folders those of {@code -I}
   */
  public static IncludePolicy anywhere(List<Path> beside, List<Path> folders) {
    return new IncludePolicy(new FolderIncludes(folders), beside, folders);
  }

  /** Returns the policy for someone else's C: these files and no other. */
  public static IncludePolicy only(Includes includes) {
    return new IncludePolicy(includes, List.of(), List.of());
  }

  Includes includes() {
    return includes;
  }

  boolean isConfined() {
    return beside.isEmpty();
  }

  /** Returns a header in angle brackets, if a folder of {@code -I} has just that name. */
  Optional<SourceFile> library(String name) {
    return folders.stream()
        .filter(folder -> new File(folder.toString(), name).isFile())
        .findFirst()
        .map(folder -> includes.read(name, folder.resolve("any").toString()));
  }

  /** Returns what is the same for all names of one file. */
  String identity(SourceFile file) {
    try {
      return isConfined() ? file.name() : new File(file.name()).getCanonicalPath();
    } catch (IOException noPath) {
      return file.name();
    }
  }

  /** Returns where avr-gcc may look for itself. */
  List<String> flags() {
    return Stream.concat(
            beside.stream().map(folder -> "-iquote" + folder.toAbsolutePath()),
            folders.stream().map(folder -> "-I" + folder.toAbsolutePath()))
        .toList();
  }
}
