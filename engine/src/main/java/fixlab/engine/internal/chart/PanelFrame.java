package fixlab.engine.internal.chart;

/** Where a panel draws its data, and what is asked of its axes. */
public record PanelFrame(Shape.Box box, AxisStyle across, AxisStyle up) {
  /** Returns the axes for data of these ranges. */
  Axes axes(Scale xs, Scale ys) {
    return new Axes(this, across.apply(xs), up.apply(ys));
  }

  PanelFrame in(Shape.Box other) {
    return new PanelFrame(other, across, up);
  }
}
