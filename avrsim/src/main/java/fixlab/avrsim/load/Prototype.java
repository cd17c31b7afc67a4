package fixlab.avrsim.load;

import java.util.Collections;
import java.util.List;

/** What a C function takes and returns. */
public record Prototype(List<Type> parameters, Type result) {
  /** The types that make a difference to a caller. */
  public enum Type {
    /** Whole numbers of so many bits. */
    INT8,
    INT16,
    INT24,
    INT32,
    /** An IEEE 754 number of 32 bits. */
    FLOAT,
    OTHER;

    /** Returns the whole number of so many bytes, if it is one of these. */
    public static Type integer(long bytes) {
      return bytes >= 1 && bytes <= Integer.BYTES
          ? List.of(INT8, INT16, INT24, INT32).get((int) bytes - 1)
          : OTHER;
    }
  }

  /** Returns the prototype of a function whose parameters and result have one type. */
  public static Prototype uniform(Type type, int parameters) {
    return new Prototype(Collections.nCopies(parameters, type), type);
  }

  /** Returns whether the result and every parameter have this type. */
  public boolean isAll(Type type) {
    return equals(uniform(type, parameters.size()));
  }

  /** Returns whether the result or a parameter has this type. */
  public boolean has(Type type) {
    return result == type || parameters.contains(type);
  }
}
