package fixlab.dsl.internal.trace;

import groovy.lang.Reference;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The inputs and the state of a traced closure, which any of its helpers may assign. */
final class TracedVariables {
  private final Map<String, Reference<Object>> references = new HashMap<>();
  private final Map<String, Object> initial = new HashMap<>();

  <T extends Reference<Object>> T add(String name, T reference) {
    references.put(name, reference);
    initial.put(name, reference.get());
    return reference;
  }

  boolean has(String name) {
    return references.containsKey(name);
  }

  Map<String, Object> snapshot() {
    Map<String, Object> values = new HashMap<>();
    references.forEach((name, reference) -> values.put(name, reference.get()));
    return values;
  }

  /** An input that is newer than the snapshot gets its first value. */
  void restore(Map<String, Object> snapshot) {
    references.forEach((name, reference) -> reference.set(valueIn(snapshot, name)));
  }

  Map<String, Object> choose(
      Object condition, Map<String, Object> then, Map<String, Object> otherwise) {
    Map<String, Object> values = new HashMap<>();
    new TreeSet<>(references.keySet())
        .forEach(
            name ->
                values.put(
                    name,
                    Conditions.merge(
                        condition, valueIn(then, name), valueIn(otherwise, name), name)));
    return values;
  }

  private @Nullable Object valueIn(Map<String, Object> snapshot, String name) {
    return snapshot.getOrDefault(name, initial.get(name));
  }
}
