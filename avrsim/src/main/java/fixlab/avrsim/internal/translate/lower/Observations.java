package fixlab.avrsim.internal.translate.lower;

import fixlab.avrsim.internal.interpret.Observer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What the interpreter has seen a routine do. A translation provides for that much, and hands back
 * a call that does something new. Threads may share the observations.
 */
public final class Observations implements Observer {
  private final Map<Integer, Set<Integer>> targets = new ConcurrentHashMap<>();
  private final Set<Integer> unsetAt = ConcurrentHashMap.newKeySet();
  private final AtomicInteger count = new AtomicInteger();

  @Override
  public void jumped(int address, int target) {
    if (targets.computeIfAbsent(address, any -> ConcurrentHashMap.newKeySet()).add(target)) {
      count.incrementAndGet();
    }
  }

  @Override
  public void metUnset(int address) {
    if (unsetAt.add(address)) {
      count.incrementAndGet();
    }
  }

  /** Returns how many different things have been seen. */
  public int count() {
    return count.get();
  }

  List<Integer> targets(int address) {
    return targets.getOrDefault(address, Set.of()).stream().sorted().toList();
  }

  boolean meetsUnset(int address) {
    return unsetAt.contains(address);
  }
}
