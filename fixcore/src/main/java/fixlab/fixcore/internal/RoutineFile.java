package fixlab.fixcore.internal;

/**
 * One file of AVR assembly in GNU syntax, which avr-gcc also accepts.
 *
 * @param name its name, such as {@code fix88_mul.S}
 * @param text its content
 */
public record RoutineFile(String name, String text) {}
