package fixlab.compiler.fit;

import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Cost;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import java.util.List;
import java.util.function.BiFunction;

/**
 * A way to meet a {@link Target}.
 *
 * @param method what it is, in a few words
 * @param code gives the result, with so many places, for an argument of any places
 */
public record Fit(String method, BiFunction<Scaled, Integer, Scaled> code, Cost cost) {
  /** Returns a fit with the cost that it has for a target's arguments. */
  static Fit of(String method, Target target, BiFunction<Scaled, Integer, Scaled> code) {
    Scaled x = Scaled.input(Bounds.of(target.from(), target.to()), 0);
    return new Fit(method, code, Cost.of(new Algorithm(List.of(x), code.apply(x, 0))));
  }

  public Scaled of(Scaled argument, int places) {
    return code.apply(argument, places);
  }
}
