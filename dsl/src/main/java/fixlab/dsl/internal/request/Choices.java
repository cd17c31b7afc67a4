package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.BadInputException;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Options that take one of a few words. */
public final class Choices {
  private Choices() {}

  /** Returns the constant that prints as the word does, in any letter case. */
  public static <E extends Enum<E>> E parse(Class<E> type, Object word) {
    E[] constants = type.getEnumConstants();
    return Arrays.stream(constants)
        .filter(constant -> constant.toString().equalsIgnoreCase(word.toString()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "expected "
                        + Arrays.stream(constants)
                            .map(E::toString)
                            .collect(Collectors.joining(" or "))
                        + ", not "
                        + word));
  }
}
