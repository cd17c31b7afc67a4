package fixlab.avrsim.c;

import fixlab.avrsim.text.FolderIncludes;
import fixlab.avrsim.text.Includes;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The files that C may read as it is compiled, beside the standard headers.
 *
 * @param folder where avr-gcc may look for itself; without one the C is not trusted
 */
public record IncludePolicy(Includes includes, Optional<Path> folder) {
  /** Returns the policy for the user's own C, which lies in this folder. */
  public static IncludePolicy anywhere(Path folder) {
    return new IncludePolicy(new FolderIncludes(), Optional.of(folder));
  }

  /** Returns the policy for someone else's C: these files and no other. */
  public static IncludePolicy only(Includes includes) {
    return new IncludePolicy(includes, Optional.empty());
  }

  boolean isConfined() {
    return folder.isEmpty();
  }
}
