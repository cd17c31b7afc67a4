package fixlab.compiler.internal.template;

/** The body of a generated function under the avr-gcc convention, without its {@code ret}. */
public final class Snippet {
  private final StringBuilder text = new StringBuilder();

  /** Appends lines of assembly. */
  public Snippet add(String... lines) {
    for (String line : lines) {
      text.append(line).append('\n');
    }
    return this;
  }

  public Snippet add(Snippet other) {
    text.append(other.text);
    return this;
  }

  /** Appends lines so many times over. */
  public Snippet repeat(int times, String... lines) {
    for (int i = 0; i < times; i++) {
      add(lines);
    }
    return this;
  }

  /** Appends the addition of a constant to the pair whose low register is {@code low}. */
  public Snippet addConstant(int low, int constant) {
    int negated = -constant & 0xffff;
    if ((negated & 0xff) != 0) {
      return add(
          "subi r" + low + ", " + (negated & 0xff), "sbci r" + (low + 1) + ", " + (negated >> 8));
    }
    return negated == 0 ? this : add("subi r" + (low + 1) + ", " + (negated >> 8));
  }

  /** Appends a comparison of r25:r24 with a constant, good for brlt and brge; uses r18. */
  public Snippet compareWith(int constant) {
    if (constant == 0) {
      return add("tst r25");
    }
    return (constant & 0xff) == 0 ? add("cpi r25, " + (constant >> 8 & 0xff)) : match(constant);
  }

  /** Appends a comparison of r25:r24 with a constant, good for breq and brne too; uses r18. */
  public Snippet match(int constant) {
    return add(
        "cpi r24, " + (constant & 0xff), "ldi r18, " + (constant >> 8 & 0xff), "cpc r25, r18");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
