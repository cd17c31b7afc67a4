package fixlab.kernel.internal.display;

import java.util.function.LongConsumer;

/**
 * A slider over evenly spaced values.
 *
 * @param position that of the value which it shows first, counted from 0
 * @param moved is told each new position
 */
public record Slider(
    String name, double first, double step, long size, long position, LongConsumer moved) {}
