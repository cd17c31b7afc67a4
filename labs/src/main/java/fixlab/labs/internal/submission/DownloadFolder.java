package fixlab.labs.internal.submission;

import fixlab.avrsim.error.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The folder or the zip that holds a class's work. */
public final class DownloadFolder implements Closeable {
  private final @Nullable Zip zip;
  private final List<DownloadEntry> entries;

  private DownloadFolder(@Nullable Zip zip, List<DownloadEntry> entries) {
    this.zip = zip;
    this.entries = entries;
  }

  /** Lists it, and reads none of its files yet. */
  public static DownloadFolder open(Path place) {
    if (!Files.exists(place)) {
      throw new BadInputException(place + " does not exist; check the name and the folder");
    }
    if (Files.isDirectory(place)) {
      return new DownloadFolder(null, DownloadEntry.in(place));
    }
    try {
      Zip zip = Zip.open(place);
      List<DownloadEntry> top = DownloadEntry.in(zip.items());
      // Zipping the class's folder, and not its contents, puts one folder around them all.
      return new DownloadFolder(
          zip, top.size() == 1 && isClass(top.get(0), place) ? top.get(0).children() : top);
    } catch (IOException e) {
      throw new BadInputException(place + " " + e.getMessage(), e);
    }
  }

  public List<DownloadEntry> entries() {
    return entries;
  }

  @Override
  public void close() throws IOException {
    if (zip != null) {
      zip.close();
    }
  }

  private static boolean isClass(DownloadEntry folder, Path zip) {
    List<DownloadEntry> inner = folder.children();
    long students = inner.stream().filter(entry -> entry.ownId().isPresent()).count();
    return students > (Folders.name(zip).equalsIgnoreCase(folder.name() + ".zip") ? 0 : 1)
        && inner.stream()
            .noneMatch(
                entry -> !entry.isFolder() && entry.name().matches("(?i).*\\.(s|asm|c|expr)"));
  }
}
