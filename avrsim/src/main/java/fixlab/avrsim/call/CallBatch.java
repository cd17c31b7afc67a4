package fixlab.avrsim.call;

import java.util.Arrays;

/**
 * The columns of many calls, with a row for each call. The arrays are the caller's own.
 *
 * @param arguments a column for each of the convention's arguments
 * @param results a column for each of the convention's results, which are sign-extended
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are buffers, and are never compared.
public record CallBatch(int[][] arguments, int[][] results, int[] cycles) {
  /** Returns the batch of one call that has so many results. */
  public static CallBatch single(int results, int... arguments) {
    int[][] columns =
        Arrays.stream(arguments).mapToObj(value -> new int[] {value}).toArray(int[][]::new);
    return new CallBatch(columns, new int[results][1], new int[1]);
  }
}
