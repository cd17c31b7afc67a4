package fixlab.compiler.graph;

import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Widening;
import java.math.BigDecimal;
import java.util.List;

/** Adds the nodes that give a value a format: an operation's own result, or a conversion. */
record Converter(NodeTable table) {

  Term.Value apply(Operation operation, List<Term.Value> values, QFormat format) {
    List<QFormat> formats =
        values.stream()
            .map(value -> format.isWide() ? table.exactFormat(value) : table.node(value).format())
            .toList();
    QFormat first = formats.get(0);
    QFormat last = formats.get(formats.size() - 1);
    // The exact result must fit 64 bits, unless it is a product that is rounded at once.
    if (operation != Operation.MULTIPLY) {
      Widening.of(operation.meaning(), first, last);
    }

    List<Integer> indices = values.stream().map(Term.Value::index).toList();
    return table.add(
        new Node.Apply(
            operation, first, last, format, indices, operation == Operation.REINTERPRET));
  }

  Term.Value convert(Term.Value value, QFormat format) {
    Node node = table.node(value);
    if (node.format().equals(format)) {
      return value;
    }
    if (format.isWide() && node instanceof Node.Constant constant) {
      return table.add(Constants.moved(constant, format).orElseThrow());
    }
    if (node.format().isWide() && node instanceof Node.Choice choice) {
      List<Node.Constant> arms =
          table.constantArms(choice).stream()
              .flatMap(arm -> Constants.moved(arm, format).stream())
              .toList();
      if (arms.size() == 2) {
        return table.add(
            new Node.Choice(
                format,
                choice.relation(),
                choice.left(),
                choice.right(),
                table.add(arms.get(0)).index(),
                table.add(arms.get(1)).index()));
      }
    }
    Operation operation = format.isWide() ? Operation.WIDE : Operation.FIX;
    if (format.hasRoutines() && node.format().hasRoutines()) {
      operation = format.equals(QFormat.FIX88) ? Operation.TO_FIX88 : Operation.TO_FIX412;
    }
    return apply(operation, List.of(value), format);
  }

  /**
   * Returns the result in the format that is asked for or, if it is wide, in that of the numbers.
   */
  Term.Value result(Term.Value value, Typing typing) {
    Arithmetic arithmetic = typing.arithmetic();
    Node node = table.node(value);
    List<Node.Constant> outcomes =
        node instanceof Node.Choice choice
            ? table.constantArms(choice)
            : node instanceof Node.Constant only ? List.of(only) : List.of();
    boolean isTruth =
        outcomes.size() == (node instanceof Node.Choice ? 2 : 1)
            && outcomes.stream()
                .allMatch(
                    each ->
                        each.number().signum() == 0
                            || each.number().compareTo(BigDecimal.ONE) == 0);
    QFormat ofWide = isTruth && !hasOne(arithmetic.format()) ? QFormat.UINT8 : arithmetic.format();
    return convert(value, typing.result().orElse(node.format().isWide() ? ofWide : node.format()));
  }

  static boolean hasOne(QFormat format) {
    return format.fractionBits() >= 0 && format.bounds().most().bitLength() > format.fractionBits();
  }
}
