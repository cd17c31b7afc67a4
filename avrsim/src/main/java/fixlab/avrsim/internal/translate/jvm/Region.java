package fixlab.avrsim.internal.translate.jvm;

/** A run of blocks, as one JVM method. */
interface Region {
  /**
   * Runs from a block until control leaves the region, and returns where it goes.
   *
   * @param frame holds the variables between regions; within one they are JVM locals
   * @param initial the cells from which memory is put back
   */
  int run(
      int block,
      int[] frame,
      int[] memory,
      int[] initial,
      byte[] flash,
      int[][] arguments,
      int[][] results,
      int[] cycles);
}
