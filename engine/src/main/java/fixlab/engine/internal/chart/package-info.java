/**
 * Charts as SVG and PNG. The layout asks no font for its size, so an SVG is the same bytes on every
 * machine and needs no fonts or display there; the charting libraries for Java measure their text
 * through AWT.
 */
@NullMarked
package fixlab.engine.internal.chart;

import org.jspecify.annotations.NullMarked;
