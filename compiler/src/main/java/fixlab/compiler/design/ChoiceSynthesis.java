package fixlab.compiler.design;

import fixlab.compiler.graph.Relation;
import fixlab.compiler.scaled.Scaled;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a choice. Each arm is designed for the rows that take it, and is left out only if it is
 * certain that none does.
 */
record ChoiceSynthesis(Synthesis synthesis) {
  Scaled of(RealTerm.Choice choice, Want want) {

    Want each = want.alignedWith(want.places(synthesis.sample().range(choice)));
    List<Scaled> arms = new ArrayList<>();
    for (int arm = 1; arm <= 2; arm++) {
      Sample rows = synthesis.sample().where(choice, arm == 1);
      if (rows.size() > 0 || !synthesis.sample().isComplete()) {
        arms.add(
            synthesis.on(
                rows.size() > 0 ? rows : synthesis.sample(), choice.operands().get(arm), each));
      }
    }
    return arms.size() == 1 ? arms.get(0) : compared(choice, want, arms.get(0), arms.get(1));
  }

  /** The test's constant goes to the other side, and its first weight is divided out. */
  private Scaled compared(RealTerm.Choice choice, Want want, Scaled then, Scaled otherwise) {
    RealTerm.Sum test = Algebra.asSum(choice.operands().get(0));
    double weight = test.weights().get(0);
    RealTerm left = Algebra.scaled(1 / weight, Algebra.some(test, i -> true));
    double error =
        Synthesis.DECIDING
            * want.error()
            * synthesis.sample().magnitude(left)
            / (want.scale() * synthesis.sample().magnitude(choice));
    Scaled value =
        synthesis.of(left, Want.free(left instanceof RealTerm.Variable ? 0x1p-64 : error));
    double units = Math.scalb(-test.constant() / weight, value.places());
    Scaled reaching = Scaled.ofUnits(Math.ceil(units - 1e-9), value.places());
    Scaled beyond = Scaled.ofUnits(Math.floor(units + 1e-9) + 1, value.places());
    Relation relation = weight < 0 ? choice.relation().mirrored() : choice.relation();
    Scaled below = relation.holds(-1, 0) ? then : otherwise;
    Scaled level = relation.holds(0, 0) ? then : otherwise;
    Scaled above = relation.holds(1, 0) ? then : otherwise;
    Scaled rest = level.equals(above) ? above : value.ifBelow(beyond, level, above);
    return level.equals(below) ? rest : value.ifBelow(reaching, below, rest);
  }
}
