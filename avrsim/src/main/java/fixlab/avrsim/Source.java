package fixlab.avrsim;

/**
 * One file of assembly.
 *
 * @param name what messages call the file
 * @param text its content
 */
public record Source(String name, String text) {}
