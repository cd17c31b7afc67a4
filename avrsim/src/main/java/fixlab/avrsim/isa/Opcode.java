package fixlab.avrsim.isa;

import java.util.Locale;

/**
 * Every instruction, with its encoding, cycles and operands. A name up to its first underscore is
 * the mnemonic. Aliases such as {@code lsl} and {@code breq} are spellings of these.
 */
public enum Opcode {
  // Arithmetic and logic
  ADD("0000 11rd dddd rrrr", 1, Operand.RD, Operand.RR),
  ADC("0001 11rd dddd rrrr", 1, Operand.RD, Operand.RR),
  SUB("0001 10rd dddd rrrr", 1, Operand.RD, Operand.RR),
  SBC("0000 10rd dddd rrrr", 1, Operand.RD, Operand.RR),
  AND("0010 00rd dddd rrrr", 1, Operand.RD, Operand.RR),
  OR("0010 10rd dddd rrrr", 1, Operand.RD, Operand.RR),
  EOR("0010 01rd dddd rrrr", 1, Operand.RD, Operand.RR),
  SUBI("0101 KKKK dddd KKKK", 1, Operand.HIGH_RD, Operand.BYTE),
  SBCI("0100 KKKK dddd KKKK", 1, Operand.HIGH_RD, Operand.BYTE),
  ANDI("0111 KKKK dddd KKKK", 1, Operand.HIGH_RD, Operand.BYTE),
  ORI("0110 KKKK dddd KKKK", 1, Operand.HIGH_RD, Operand.BYTE),
  ADIW("1001 0110 KKdd KKKK", 2, Operand.WORD_RD, Operand.SIX_BITS),
  SBIW("1001 0111 KKdd KKKK", 2, Operand.WORD_RD, Operand.SIX_BITS),
  COM("1001 010d dddd 0000", 1, Operand.RD),
  NEG("1001 010d dddd 0001", 1, Operand.RD),
  INC("1001 010d dddd 0011", 1, Operand.RD),
  DEC("1001 010d dddd 1010", 1, Operand.RD),
  CP("0001 01rd dddd rrrr", 1, Operand.RD_IN, Operand.RR),
  CPC("0000 01rd dddd rrrr", 1, Operand.RD_IN, Operand.RR),
  CPI("0011 KKKK dddd KKKK", 1, Operand.HIGH_RD_IN, Operand.BYTE),

  // Multiplies, all into r1:r0
  MUL("1001 11rd dddd rrrr", 2, Operand.RD_IN, Operand.RR),
  MULS("0000 0010 dddd rrrr", 2, Operand.HIGH_RD_IN, Operand.HIGH_RR),
  MULSU("0000 0011 0ddd 0rrr", 2, Operand.MUL_RD, Operand.MUL_RR),
  FMUL("0000 0011 0ddd 1rrr", 2, Operand.MUL_RD, Operand.MUL_RR),
  FMULS("0000 0011 1ddd 0rrr", 2, Operand.MUL_RD, Operand.MUL_RR),
  FMULSU("0000 0011 1ddd 1rrr", 2, Operand.MUL_RD, Operand.MUL_RR),

  // Shifts and bits
  ASR("1001 010d dddd 0101", 1, Operand.RD),
  LSR("1001 010d dddd 0110", 1, Operand.RD),
  ROR("1001 010d dddd 0111", 1, Operand.RD),
  SWAP("1001 010d dddd 0010", 1, Operand.RD),
  BSET("1001 0100 0sss 1000", 1, Operand.FLAG),
  BCLR("1001 0100 1sss 1000", 1, Operand.FLAG),
  BST("1111 101d dddd 0bbb", 1, Operand.RD_IN, Operand.BIT),
  BLD("1111 100d dddd 0bbb", 1, Operand.RD, Operand.BIT),
  SBI("1001 1010 AAAA Abbb", 2, Operand.LOW_PORT, Operand.BIT),
  CBI("1001 1000 AAAA Abbb", 2, Operand.LOW_PORT, Operand.BIT),

  // Control
  RJMP("1100 kkkk kkkk kkkk", 2, Operand.FAR),
  JMP("1001 010k kkkk 110k kkkk kkkk kkkk kkkk", 3, Operand.CODE_ADDRESS),
  IJMP("1001 0100 0000 1001", 2),
  RCALL("1101 kkkk kkkk kkkk", 3, Operand.FAR),
  CALL("1001 010k kkkk 111k kkkk kkkk kkkk kkkk", 4, Operand.CODE_ADDRESS),
  ICALL("1001 0101 0000 1001", 3),
  RET("1001 0101 0000 1000", 4),
  RETI("1001 0101 0001 1000", 4),
  BRBS("1111 00kk kkkk ksss", 1, Operand.FLAG, Operand.NEAR),
  BRBC("1111 01kk kkkk ksss", 1, Operand.FLAG, Operand.NEAR),
  CPSE("0001 00rd dddd rrrr", 1, Operand.RD_IN, Operand.RR),
  SBRC("1111 110d dddd 0bbb", 1, Operand.RD_IN, Operand.BIT),
  SBRS("1111 111d dddd 0bbb", 1, Operand.RD_IN, Operand.BIT),
  SBIC("1001 1001 AAAA Abbb", 1, Operand.LOW_PORT, Operand.BIT),
  SBIS("1001 1011 AAAA Abbb", 1, Operand.LOW_PORT, Operand.BIT),

  // Data transfer
  MOV("0010 11rd dddd rrrr", 1, Operand.RD_OUT, Operand.RR),
  MOVW("0000 0001 dddd rrrr", 1, Operand.PAIR_RD, Operand.PAIR_RR),
  LDI("1110 KKKK dddd KKKK", 1, Operand.HIGH_RD_OUT, Operand.BYTE),
  LDS("1001 000d dddd 0000 kkkk kkkk kkkk kkkk", 2, Operand.RD_OUT, Operand.DATA_ADDRESS),
  LD_X("1001 000d dddd 1100", 2, Operand.RD_OUT, Operand.X),
  LD_X_INCREMENT("1001 000d dddd 1101", 2, Operand.RD_OUT, Operand.X_INCREMENT),
  LD_X_DECREMENT("1001 000d dddd 1110", 2, Operand.RD_OUT, Operand.X_DECREMENT),
  LD_Y_INCREMENT("1001 000d dddd 1001", 2, Operand.RD_OUT, Operand.Y_INCREMENT),
  LD_Y_DECREMENT("1001 000d dddd 1010", 2, Operand.RD_OUT, Operand.Y_DECREMENT),
  LD_Z_INCREMENT("1001 000d dddd 0001", 2, Operand.RD_OUT, Operand.Z_INCREMENT),
  LD_Z_DECREMENT("1001 000d dddd 0010", 2, Operand.RD_OUT, Operand.Z_DECREMENT),
  LDD_Y("10q0 qq0d dddd 1qqq", 2, Operand.RD_OUT, Operand.Y_OFFSET),
  LDD_Z("10q0 qq0d dddd 0qqq", 2, Operand.RD_OUT, Operand.Z_OFFSET),
  STS("1001 001r rrrr 0000 kkkk kkkk kkkk kkkk", 2, Operand.DATA_ADDRESS, Operand.RR),
  ST_X("1001 001r rrrr 1100", 2, Operand.X, Operand.RR),
  ST_X_INCREMENT("1001 001r rrrr 1101", 2, Operand.X_INCREMENT, Operand.RR),
  ST_X_DECREMENT("1001 001r rrrr 1110", 2, Operand.X_DECREMENT, Operand.RR),
  ST_Y_INCREMENT("1001 001r rrrr 1001", 2, Operand.Y_INCREMENT, Operand.RR),
  ST_Y_DECREMENT("1001 001r rrrr 1010", 2, Operand.Y_DECREMENT, Operand.RR),
  ST_Z_INCREMENT("1001 001r rrrr 0001", 2, Operand.Z_INCREMENT, Operand.RR),
  ST_Z_DECREMENT("1001 001r rrrr 0010", 2, Operand.Z_DECREMENT, Operand.RR),
  STD_Y("10q0 qq1r rrrr 1qqq", 2, Operand.Y_OFFSET, Operand.RR),
  STD_Z("10q0 qq1r rrrr 0qqq", 2, Operand.Z_OFFSET, Operand.RR),
  LPM("1001 0101 1100 1000", 3),
  LPM_Z("1001 000d dddd 0100", 3, Operand.RD_OUT, Operand.Z),
  LPM_Z_INCREMENT("1001 000d dddd 0101", 3, Operand.RD_OUT, Operand.Z_INCREMENT),
  SPM("1001 0101 1110 1000", 1),
  IN("1011 0AAd dddd AAAA", 1, Operand.RD_OUT, Operand.PORT),
  OUT("1011 1AAr rrrr AAAA", 1, Operand.PORT, Operand.RR),
  PUSH("1001 001r rrrr 1111", 2, Operand.RR),
  POP("1001 000d dddd 1111", 2, Operand.RD_OUT),

  // The core
  NOP("0000 0000 0000 0000", 1),
  SLEEP("1001 0101 1000 1000", 1),
  BREAK("1001 0101 1001 1000", 1),
  WDR("1001 0101 1010 1000", 1);

  private static final int PRODUCT = 3;
  private static final int Z = 3 << 30;

  private final String mnemonic;
  private final int words;
  private final int cycles;
  private final Operand first;
  private final Operand second;

  // Masks over the instruction as one number, whose high half is the first word.
  private final int ones;
  private final int fixed;
  private final int firstField;
  private final int secondField;

  Opcode(String pattern, int cycles, Operand... operands) {
    String bits = pattern.replace(" ", "");
    this.mnemonic = name().replaceFirst("_.*", "").toLowerCase(Locale.ROOT);
    this.words = bits.length() / 16;
    this.cycles = cycles;
    this.first = operands.length > 0 ? operands[0] : Operand.NONE;
    this.second = operands.length > 1 ? operands[1] : Operand.NONE;
    this.ones = mask(bits, '1');
    this.fixed = ones | mask(bits, '0');
    this.firstField = mask(bits, first.letter());
    this.secondField = mask(bits, second.letter());
  }

  public String mnemonic() {
    return mnemonic;
  }

  /** Returns the length in 16-bit words. */
  public int words() {
    return words;
  }

  /** Returns the cycles; a taken branch adds one, and a skip one for each word skipped. */
  public int cycles() {
    return cycles;
  }

  public Operand first() {
    return first;
  }

  public Operand second() {
    return second;
  }

  /** Returns where control goes afterwards. */
  public Flow flow() {
    return switch (this) {
      case BRBS, BRBC -> Flow.BRANCH;
      case CPSE, SBRC, SBRS, SBIC, SBIS -> Flow.SKIP;
      case RJMP, JMP -> Flow.JUMP;
      case RCALL, CALL -> Flow.CALL;
      case IJMP -> Flow.INDIRECT_JUMP;
      case ICALL -> Flow.INDIRECT_CALL;
      case RET, RETI -> Flow.RETURN;
      default -> Flow.NEXT;
    };
  }

  /** Returns the registers that are read without being named, a bit for each. */
  public int impliedReads() {
    return switch (this) {
      case IJMP, ICALL, LPM -> Z;
      case SPM -> Z | PRODUCT;
      default -> 0;
    };
  }

  /** Returns the registers that are written without being named, a bit for each. */
  public int impliedWrites() {
    return switch (this) {
      case MUL, MULS, MULSU, FMUL, FMULS, FMULSU -> PRODUCT;
      case LPM -> 1;
      default -> 0;
    };
  }

  boolean matches(int bits) {
    return (bits & fixed) == ones;
  }

  int encode(int firstValue, int secondValue) {
    return ones
        | scatter(first.toField(firstValue), firstField)
        | scatter(second.toField(secondValue), secondField);
  }

  Instruction decode(int bits) {
    return new Instruction(
        this,
        first.fromField(gather(bits, firstField)),
        second.fromField(gather(bits, secondField)));
  }

  private static int mask(String bits, char letter) {
    int mask = 0;
    for (int i = 0; i < bits.length(); i++) {
      mask |= bits.charAt(i) == letter ? Integer.MIN_VALUE >>> i : 0;
    }
    return mask;
  }

  private static int scatter(int value, int field) {
    int bits = 0;
    for (int rest = field, i = 0; rest != 0; rest &= rest - 1, i++) {
      bits |= (value >> i & 1) << Integer.numberOfTrailingZeros(rest);
    }
    return bits;
  }

  private static int gather(int bits, int field) {
    int value = 0;
    for (int rest = field, i = 0; rest != 0; rest &= rest - 1, i++) {
      value |= (bits >> Integer.numberOfTrailingZeros(rest) & 1) << i;
    }
    return value;
  }
}
