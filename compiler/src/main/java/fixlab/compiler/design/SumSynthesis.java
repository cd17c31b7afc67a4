package fixlab.compiler.design;

import fixlab.compiler.design.Knobs.Question;
import fixlab.compiler.scaled.Scaled;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Writes a sum: as it stands, or with a factor taken out. Its operands get points that need no
 * shift.
 */
record SumSynthesis(Synthesis synthesis) {
  Scaled of(RealTerm.Sum sum, Want want) {
    Optional<RealTerm> factored =
        sum.operands().size() > 1 ? Algebra.factored(sum) : Optional.empty();
    boolean isPlain =
        sum.weights().stream().allMatch(weight -> Math.abs(weight) == 1)
            && sum.operands().size() > 1;
    int form = factored.isPresent() || isPlain ? synthesis.ask(Question.FORM, sum, 2) : 0;
    if (form == 1 && factored.isPresent()) {
      synthesis.note("factored");
      return synthesis.of(factored.get(), want);
    }
    return isPlain && form == 0 && want.scale() != 1
        ? synthesis.scaled(sum, want, unscaled -> added(sum, unscaled))
        : added(sum, want);
  }

  private Scaled added(RealTerm.Sum sum, Want given) {
    List<Map.Entry<RealTerm, Double>> items = items(sum);
    Want want = given.within(1.0 / items.size());
    int aligned =
        want.aligned()
            .orElse(
                items.stream()
                    .filter(
                        item ->
                            item.getKey() instanceof RealTerm.Variable
                                && Scalings.isShift(want.scale() * Math.abs(item.getValue())))
                    .mapToInt(
                        item ->
                            synthesis.input(((RealTerm.Variable) item.getKey()).number()).places()
                                - Math.getExponent(want.scale() * item.getValue()))
                    .max()
                    .orElseGet(() -> want.places(synthesis.sample().range(sum))));
    Scaled total = Scaled.constant(0, 0);
    Scaled taken = total;
    for (Map.Entry<RealTerm, Double> item : items) {
      Scaled value =
          synthesis.of(item.getKey(), want.times(Math.abs(item.getValue())).alignedWith(aligned));
      total = item.getValue() > 0 ? total.plus(value) : total;
      taken = item.getValue() > 0 ? taken : taken.plus(value);
    }
    return total
        .plus(Scalings.number(want.scale() * sum.constant(), aligned, want.error() / 2))
        .minus(taken);
  }

  /**
   * Returns the weighted operands. Those of one input go together, to be fitted, and those of one
   * weight, to be multiplied once.
   */
  private static List<Map.Entry<RealTerm, Double>> items(RealTerm.Sum sum) {
    int count = sum.operands().size();
    List<Map.Entry<RealTerm, Double>> items = new ArrayList<>();
    Set<Integer> done = new HashSet<>();
    for (int i = 0; i < count; i++) {
      Set<Integer> own = sum.operands().get(i).inputs();
      double weight = sum.weights().get(i);
      List<Integer> left =
          IntStream.range(0, count).filter(j -> !done.contains(j)).boxed().toList();
      List<Integer> ofInput =
          left.stream()
              .filter(j -> own.size() == 1 && sum.operands().get(j).inputs().equals(own))
              .toList();
      List<Integer> ofWeight =
          left.stream()
              .filter(
                  j -> Math.abs(weight) != 1 && Math.abs(sum.weights().get(j)) == Math.abs(weight))
              .toList();
      if (!done.contains(i)) {
        boolean byInput = ofInput.size() > 1 && ofInput.size() < count;
        List<Integer> group = byInput ? ofInput : ofWeight.size() > 1 ? ofWeight : List.of(i);
        List<Double> weights =
            group.stream().map(j -> sum.weights().get(j) / (byInput ? 1 : weight)).toList();
        RealTerm together =
            group.size() == 1
                ? sum.operands().get(i)
                : new RealTerm.Sum(group.stream().map(sum.operands()::get).toList(), weights, 0);
        items.add(Map.entry(together, byInput ? 1 : weight));
        done.addAll(group);
      }
    }
    return items;
  }
}
