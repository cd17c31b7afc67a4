package fixlab.labs.assignment;

import java.util.List;

/** The language of a student's answer. */
public enum Language {
  ASSEMBLY("asm", "S", "asm"),
  C("c", "c"),
  CPP("cpp", "cpp", "cc", "ino"),
  EXPRESSION("expr", "expr", "txt");

  private final String word;
  private final String extensions;

  Language(String word, String... extensions) {
    this.word = word;
    this.extensions = String.join(" ", extensions);
  }

  /** Returns whether avr-gcc builds it. */
  public boolean isCompiled() {
    return this == C || this == CPP;
  }

  /** Returns how its files end, the usual ending first. */
  public List<String> extensions() {
    return List.of(extensions.split(" "));
  }

  /** Returns its name in a lab file and after {@code %%avr}. */
  @Override
  public String toString() {
    return word;
  }
}
