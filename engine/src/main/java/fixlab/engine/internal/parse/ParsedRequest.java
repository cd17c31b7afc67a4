package fixlab.engine.internal.parse;

import fixlab.compiler.graph.Graph;
import fixlab.engine.input.Grid;
import fixlab.engine.option.Settings;
import java.util.Optional;

/**
 * A request with its rows laid out and its formulas as graphs.
 *
 * @param expression the code under test, unless that is a routine
 * @param meaning what the code should compute, if that is known
 */
public record ParsedRequest(
    String title,
    Settings settings,
    Grid grid,
    Optional<Graph> expression,
    Optional<Graph> meaning) {}
