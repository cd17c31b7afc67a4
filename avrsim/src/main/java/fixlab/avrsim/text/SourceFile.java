package fixlab.avrsim.text;

/**
 * One file of assembly or C.
 *
 * @param name what messages call the file
 */
public record SourceFile(String name, String text) {}
