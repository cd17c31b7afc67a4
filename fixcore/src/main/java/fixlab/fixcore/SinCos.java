package fixlab.fixcore;

/**
 * Both results of one CORDIC run: {@code Fix88.SinCos(Fix88.of(30)).cos()}.
 *
 * @param sin the sine
 * @param cos the cosine
 */
public record SinCos(Fix88 sin, Fix88 cos) {}
