package fixlab.testkit;

import java.nio.ByteBuffer;

/** What a {@link ReferenceEmulator} made of an {@link AvrJob}. */
public final class AvrAnswer {
  private final int[][] outputs;
  private final int[] cycles;
  private final double cpuSeconds;

  AvrAnswer(AvrJob job, ByteBuffer in) {
    outputs = new int[job.outputs().size()][job.rows()];
    cycles = new int[job.rows()];
    for (int row = 0; row < cycles.length; row++) {
      cycles[row] = in.getInt();
      for (int column = 0; column < outputs.length; column++) {
        int top = job.outputs().get(column).bytes() - 1;
        for (int i = 0; i <= top; i++) {
          outputs[column][row] |= (i == top ? in.get() : in.get() & 0xff) << (Byte.SIZE * i);
        }
      }
    }
    cpuSeconds = in.getInt() / 1e6;
  }

  /** Returns each row's result: the first output. */
  public int[] results() {
    return outputs[0];
  }

  /** Returns a column for each output, sign-extended. */
  public int[][] outputs() {
    return outputs;
  }

  /** Returns each row's cycles, from the first instruction through {@code ret}. */
  public int[] cycles() {
    return cycles;
  }

  /** Returns the processor time of all the calls, without starting up, reading or writing. */
  public double cpuSeconds() {
    return cpuSeconds;
  }
}
