package fixlab.engine.internal.chart;

import java.util.List;

/** One pair of axes in a {@link Chart}. */
public sealed interface Panel permits LinePanel, Histogram, HeatMap, Motion, Front, Poles {
  String title();

  /** Returns the usual label of the x axis. */
  String across();

  /** Returns the shapes, with the data inside the frame and the numbers around it. */
  List<Shape> draw(PanelFrame frame);
}
