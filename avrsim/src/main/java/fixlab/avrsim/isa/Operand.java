package fixlab.avrsim.isa;

/** What an instruction takes in one position: the values it accepts, and what it does with them. */
public enum Operand {
  /** An unused position. */
  NONE(Kind.NONE, ' ', 0, 0, 1, Use.NONE),

  RD(Kind.REGISTER, 'd', 0, 31, 1, Use.UPDATE),
  RD_IN(Kind.REGISTER, 'd', 0, 31, 1, Use.READ),
  RD_OUT(Kind.REGISTER, 'd', 0, 31, 1, Use.WRITE),
  RR(Kind.REGISTER, 'r', 0, 31, 1, Use.READ),
  HIGH_RD(Kind.REGISTER, 'd', 16, 31, 1, Use.UPDATE),
  HIGH_RD_IN(Kind.REGISTER, 'd', 16, 31, 1, Use.READ),
  HIGH_RD_OUT(Kind.REGISTER, 'd', 16, 31, 1, Use.WRITE),
  HIGH_RR(Kind.REGISTER, 'r', 16, 31, 1, Use.READ),
  MUL_RD(Kind.REGISTER, 'd', 16, 23, 1, Use.READ),
  MUL_RR(Kind.REGISTER, 'r', 16, 23, 1, Use.READ),
  PAIR_RD(Kind.PAIR, 'd', 0, 30, 2, Use.WRITE),
  PAIR_RR(Kind.PAIR, 'r', 0, 30, 2, Use.READ),
  WORD_RD(Kind.PAIR, 'd', 24, 30, 2, Use.UPDATE),

  BYTE(Kind.NUMBER, 'K', 0, 255, 1, Use.NONE),
  SIX_BITS(Kind.NUMBER, 'K', 0, 63, 1, Use.NONE),
  PORT(Kind.NUMBER, 'A', 0, 63, 1, Use.NONE),
  LOW_PORT(Kind.NUMBER, 'A', 0, 31, 1, Use.NONE),
  BIT(Kind.NUMBER, 'b', 0, 7, 1, Use.NONE),
  FLAG(Kind.NUMBER, 's', 0, 7, 1, Use.NONE),
  DATA_ADDRESS(Kind.NUMBER, 'k', 0, 0xffff, 1, Use.NONE),

  NEAR(Kind.RELATIVE, 'k', -64, 63, 1, Use.NONE),
  FAR(Kind.RELATIVE, 'k', -2048, 2047, 1, Use.NONE),
  CODE_ADDRESS(Kind.ABSOLUTE, 'k', 0, 0x3fffff, 1, Use.NONE),

  X("X", 26, 0, Use.READ),
  X_INCREMENT("X+", 26, 0, Use.UPDATE),
  X_DECREMENT("-X", 26, 0, Use.UPDATE),
  Y_OFFSET("Y+", 28, 63, Use.READ),
  Y_INCREMENT("Y+", 28, 0, Use.UPDATE),
  Y_DECREMENT("-Y", 28, 0, Use.UPDATE),
  Z("Z", 30, 0, Use.READ),
  Z_OFFSET("Z+", 30, 63, Use.READ),
  Z_INCREMENT("Z+", 30, 0, Use.UPDATE),
  Z_DECREMENT("-Z", 30, 0, Use.UPDATE);

  /** What an operand's value means. */
  public enum Kind {
    NONE,
    /** A register's number. */
    REGISTER,
    /** The number of a pair's low register. */
    PAIR,
    NUMBER,
    /** A distance in words from the next instruction. */
    RELATIVE,
    /** A word address in flash. */
    ABSOLUTE,
    /** The offset from a pointer register: 0 where the instruction has none. */
    POINTER
  }

  private enum Use {
    NONE,
    READ,
    WRITE,
    UPDATE
  }

  private final Kind kind;
  private final char letter;
  private final int min;
  private final int max;
  private final int step;
  private final Use use;
  private final String spelling;
  private final int pointer;

  Operand(Kind kind, char letter, int min, int max, int step, Use use) {
    this(kind, letter, min, max, step, use, "", 0);
  }

  Operand(String spelling, int pointer, int maxOffset, Use use) {
    this(Kind.POINTER, 'q', 0, maxOffset, 1, use, spelling, pointer);
  }

  Operand(
      Kind kind, char letter, int min, int max, int step, Use use, String spelling, int pointer) {
    this.kind = kind;
    this.letter = letter;
    this.min = min;
    this.max = max;
    this.step = step;
    this.use = use;
    this.spelling = spelling;
    this.pointer = pointer;
  }

  public Kind kind() {
    return kind;
  }

  public int min() {
    return min;
  }

  public int max() {
    return max;
  }

  /** Returns whether the instruction can encode this value. */
  public boolean accepts(int value) {
    return value >= min && value <= max && value % step == 0;
  }

  /** Returns the value in GNU syntax, where code addresses count bytes. */
  public String format(int value) {
    return switch (kind) {
      case NONE -> "";
      case REGISTER, PAIR -> "r" + value;
      case NUMBER -> value < 10 ? Integer.toString(value) : "0x" + Integer.toHexString(value);
      case RELATIVE -> (value < 0 ? "." : ".+") + 2 * value;
      case ABSOLUTE -> "0x" + Integer.toHexString(2 * value);
      case POINTER -> max == 0 ? spelling : spelling + value;
    };
  }

  /** Returns the letter that marks this operand's bits in an opcode's pattern. */
  char letter() {
    return letter;
  }

  int toField(int value) {
    return kind == Kind.RELATIVE ? value & (max - min) : (value - min) / step;
  }

  int fromField(int field) {
    if (kind == Kind.RELATIVE) {
      return field > max ? field + 2 * min : field;
    }
    return min + field * step;
  }

  int reads(int value) {
    return use == Use.READ || use == Use.UPDATE ? registers(value) : 0;
  }

  int writes(int value) {
    return use == Use.WRITE || use == Use.UPDATE ? registers(value) : 0;
  }

  private int registers(int value) {
    return switch (kind) {
      case REGISTER -> 1 << value;
      case PAIR -> 3 << value;
      case POINTER -> 3 << pointer;
      default -> 0;
    };
  }
}
