package fixlab.engine.internal.chart;

import java.util.List;

/** One pair of axes in a {@link Chart}. */
public sealed interface Panel permits LinePanel, Histogram, HeatMap, Motion, Front {
  String title();

  /** Returns the shapes, with the data inside the box and the numbers around it. */
  List<Shape> draw(Shape.Box box);
}
