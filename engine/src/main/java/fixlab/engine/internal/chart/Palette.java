package fixlab.engine.internal.chart;

import java.util.List;

/** Colours that show on white and on black, and to the colour-blind. */
final class Palette {
  static final int INK = 0x7d7d7d;
  static final int ALARM = 0xe5484d;

  /** After Okabe and Ito. */
  private static final List<Integer> SERIES =
      List.of(0x1f83c4, 0xe08a00, 0x009e73, 0xcc79a7, 0x56b4e9, 0x8c6bd9, 0xb5a800, 0xa0613c);

  /** Viridis, from low to high. */
  static final List<Integer> HEAT =
      List.of(
          0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b,
          0xfde725);

  private Palette() {}

  static int series(int index) {
    return SERIES.get(index % SERIES.size());
  }
}
