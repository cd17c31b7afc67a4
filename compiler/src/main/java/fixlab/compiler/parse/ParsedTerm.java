package fixlab.compiler.parse;

import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Term;
import fixlab.fixcore.word.QFormat;
import java.util.List;

/** A term, and the text that it came from. */
record ParsedTerm(Term term, Span span) {
  /** Returns the terms of operands, once any number that cannot meet the others is pointed at. */
  static List<Term> meeting(GraphBuilder graph, List<ParsedTerm> operands) {
    List<Term> terms = operands.stream().map(ParsedTerm::term).toList();
    QFormat format = graph.formatOf(terms);
    operands.forEach(operand -> operand.span.blame(() -> graph.operand(operand.term, format)));
    return terms;
  }

  /** Gives numbers the format of the other operands; one that does not fit it is pointed at. */
  static List<Term.Value> unify(GraphBuilder graph, List<ParsedTerm> operands) {
    QFormat format = graph.formatOf(operands.stream().map(ParsedTerm::term).toList());
    return operands.stream()
        .map(operand -> operand.span.blame(() -> graph.value(operand.term, format)))
        .toList();
  }
}
