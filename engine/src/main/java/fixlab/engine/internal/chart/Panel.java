package fixlab.engine.internal.chart;

import java.util.List;

/** One pair of axes in a {@link Chart}. */
public abstract sealed class Panel permits LinePanel, Histogram, HeatMap, Motion {
  private final String title;

  Panel(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Returns the shapes, with the data inside the box and the numbers around it. */
  abstract List<Shape> draw(Shape.Box box);
}
