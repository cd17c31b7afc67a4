package fixlab.avrsim.load;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a C or C++ function takes and returns.
 *
 * @param name as its source spells it, without class or namespace; empty if that is not known
 * @param parameterNames likewise
 */
public record Prototype(
    String name, List<Type> parameters, List<String> parameterNames, Type result) {
  /** What the bits of a type stand for. */
  public enum Kind {
    INTEGER,
    /** Embedded C's _Fract, _Accum and their kin, which the type's name tells apart. */
    FIXED,
    /** An IEEE 754 number of 32 bits. */
    FLOAT,
    /** Anything that is no number of up to 32 bits. */
    OTHER
  }

  /**
   * A type, as far as it makes a difference to a caller.
   *
   * @param name what messages call it
   * @param isReference whether the function gets the number's address
   */
  public record Type(Kind kind, int bytes, boolean isSigned, String name, boolean isReference) {
    public static final Type FLOAT = number(Kind.FLOAT, Float.BYTES, true, "float");

    /** Returns a number's type, which is of no use if it has more than 32 bits. */
    static Type number(Kind kind, long bytes, boolean isSigned, String name) {
      return bytes >= 1 && bytes <= Integer.BYTES
          ? new Type(kind, (int) bytes, isSigned, name, false)
          : other(name + ", of " + Byte.SIZE * bytes + " bits");
    }

    static Type other(String name) {
      return new Type(Kind.OTHER, 0, false, name, false);
    }

    Type byReference() {
      return new Type(kind, bytes, isSigned, name, true);
    }

    public boolean isFloat() {
      return kind == Kind.FLOAT;
    }
  }

  /** Returns the types of the parameters, and then that of the result. */
  public List<Type> types() {
    return Stream.concat(parameters.stream(), Stream.of(result)).toList();
  }

  /** Returns what a message calls one of those. */
  public String role(int index) {
    return index < parameters.size() ? "argument " + (index + 1) : "the result";
  }
}
