package fixlab.testkit;

import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Calls of one routine for a {@link ReferenceEmulator}:
 *
 * <pre>{@code
 * AvrJob job = new AvrJob("atmega32", flash, data, entry).avrGcc(2, new int[][] {as, bs});
 * }</pre>
 *
 * <p>Before each call the variables get their initial values and r1 is cleared.
 */
public final class AvrJob {
  private static final int SRAM_BYTES = 2048;

  private final String mcu;
  private final byte[] flash;
  private final byte[] data;
  private final int entry;
  private final List<Input> inputs = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private int stackBytes;
  private int rows = 1;
  private int rounds = 1;

  private record Input(int address, IntUnaryOperator byteOfRow) {}

  record Output(int address, int bytes) {}

  /**
   * Starts a job with no inputs or outputs.
   *
   * @param data the initial bytes at the start of SRAM
   * @param entry the routine's byte address
   */
  public AvrJob(String mcu, byte[] flash, byte[] data, int entry) {
    this.mcu = mcu;
    this.flash = flash.clone();
    this.data = data.clone();
    this.entry = entry;
  }

  /** Passes arguments of 2 or 4 bytes each, and takes a result of that size, as avr-gcc does. */
  public AvrJob avrGcc(int bytes, int[][] arguments) {
    int inRegisters = 18 / bytes;
    stackBytes = bytes * Math.max(0, arguments.length - inRegisters);
    int stack = sramStart() + SRAM_BYTES - stackBytes;
    for (int i = 0; i < arguments.length; i++) {
      int address = i < inRegisters ? 26 - bytes * (i + 1) : stack + bytes * (i - inRegisters);
      input(address, bytes, arguments[i]);
    }
    return output(26 - bytes, bytes);
  }

  /** Puts a value for each row at a data address, which may be a register's or SREG's. */
  public AvrJob input(int address, int bytes, int[] column) {
    for (int i = 0; i < bytes; i++) {
      int shift = Byte.SIZE * i;
      inputs.add(new Input(address + i, row -> column[row] >> shift));
    }
    rows = column.length;
    return this;
  }

  /** Adds a column of results: the signed value at a data address after each call. */
  public AvrJob output(int address, int bytes) {
    outputs.add(new Output(address, bytes));
    return this;
  }

  /** Goes through the rows this many times, for timing. */
  public AvrJob rounds(int count) {
    rounds = count;
    return this;
  }

  int rows() {
    return rows;
  }

  List<Output> outputs() {
    return outputs;
  }

  /** Writes the job as both harnesses read it: nine big-endian numbers, then what they count. */
  void write(DataOutputStream out) throws IOException {
    int outputBytes = outputs.stream().mapToInt(Output::bytes).sum();
    int sp = sramStart() + SRAM_BYTES - 1 - stackBytes;
    for (int number :
        List.of(
            sramStart(),
            sp,
            entry,
            flash.length,
            data.length,
            inputs.size(),
            outputBytes,
            rows,
            rounds)) {
      out.writeInt(number);
    }
    out.write(flash);
    out.write(data);
    for (Input input : inputs) {
      out.writeInt(input.address());
    }
    for (Output output : outputs) {
      for (int i = 0; i < output.bytes(); i++) {
        out.writeInt(output.address() + i);
      }
    }
    for (int row = 0; row < rows; row++) {
      for (Input input : inputs) {
        out.writeByte(input.byteOfRow().applyAsInt(row));
      }
    }
  }

  private int sramStart() {
    return switch (mcu) {
      case "atmega32" -> 0x60;
      case "atmega328p" -> 0x100;
      default -> throw new IllegalArgumentException("no harness for " + mcu);
    };
  }
}
