package fixlab.avrsim.internal.c;

import fixlab.avrsim.internal.asm.Includes;
import fixlab.avrsim.internal.file.FolderIncludes;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The files that C may read as it is compiled, beside the standard headers.
 *
 * @param folder where avr-gcc may look for itself; without one the C is not trusted
 */
public record Reach(Includes includes, Optional<Path> folder) {
  /** Returns the reach of the user's own C, which lies in this folder. */
  public static Reach anywhere(Path folder) {
    return new Reach(FolderIncludes.anywhere(), Optional.of(folder));
  }

  /** Returns the reach of someone else's C: these files and no other. */
  public static Reach only(Includes includes) {
    return new Reach(includes, Optional.empty());
  }

  boolean isConfined() {
    return folder.isEmpty();
  }
}
