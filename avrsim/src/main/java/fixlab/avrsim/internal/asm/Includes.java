package fixlab.avrsim.internal.asm;

import fixlab.avrsim.Source;
import java.io.IOException;

/** Finds the files that assembly includes, and thereby decides which it may see. */
public interface Includes {
  /** For assembly that has no folder. */
  Includes NONE =
      (name, from) -> {
        throw new IOException(name + " cannot be included here; paste in what it holds");
      };

  /**
   * Returns an included file.
   *
   * @param name as the directive spells it
   * @param from the {@link Source#name} of the file that includes it
   * @throws IOException with a message for the user
   */
  Source read(String name, String from) throws IOException;
}
