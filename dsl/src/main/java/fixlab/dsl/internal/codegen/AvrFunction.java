package fixlab.dsl.internal.codegen;

import fixlab.avrsim.Source;
import java.util.List;

/**
 * An expression as assembly.
 *
 * @param entry the function's symbol
 * @param sources the function, then the routines that it calls
 */
public record AvrFunction(String entry, List<Source> sources) {}
