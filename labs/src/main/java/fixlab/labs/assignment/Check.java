package fixlab.labs.assignment;

import fixlab.engine.input.Grid;
import java.math.BigDecimal;
import java.util.OptionalDouble;

/**
 * Inputs on which an answer must be right.
 *
 * @param inputs as NAME=VALUES; an input that is left out takes all values
 * @param tolerance in LSBs from the exact result; without one, the bits must be Java's
 * @param seed of {@code random:N}, and of the sample for a slow answer
 */
public record Check(
    String name,
    String inputs,
    Grid grid,
    BigDecimal points,
    OptionalDouble tolerance,
    boolean hidden,
    long seed) {}
