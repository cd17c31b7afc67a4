package fixlab.compiler.parse;

import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Term;
import fixlab.fixcore.Format;
import java.util.List;

/** A term, and the text that it came from. */
record ParsedTerm(Term term, Span span) {
  /** Gives operands their common format; a number that does not fit it is pointed at. */
  static List<Term.Value> unify(GraphBuilder graph, Span operator, List<ParsedTerm> operands) {
    List<Term> terms = operands.stream().map(ParsedTerm::term).toList();
    Format format = operator.blame(() -> graph.formatOf(terms));
    return operands.stream()
        .map(operand -> operand.span.blame(() -> graph.value(operand.term, format)))
        .toList();
  }
}
