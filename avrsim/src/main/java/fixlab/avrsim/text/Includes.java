package fixlab.avrsim.text;

import fixlab.avrsim.error.BadInputException;

/** Finds the files that assembly includes, and thereby decides which it may see. */
public interface Includes {
  /** For assembly that has no folder. */
  Includes NONE =
      (name, from) -> {
        throw new BadInputException(name + " cannot be included here; paste in what it holds");
      };

  /**
   * Returns an included file.
   *
   * @param name as the directive spells it
   * @param from the {@link SourceFile#name} of the file that includes it
   * @throws BadInputException if it cannot be found or read
   */
  SourceFile read(String name, String from);
}
