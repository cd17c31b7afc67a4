package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.fixcore.FixedType;
import fixlab.fixcore.operation.Boxes;
import groovy.lang.Closure;
import java.io.Closeable;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Enumeration;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What some objects held when they were first seen. It tells of a change, whoever made it. */
final class Snapshots {
  private final IdentityHashMap<Object, Snapshot> byObject = new IdentityHashMap<>();
  private final List<Snapshot> inOrder = new ArrayList<>();

  private static final class Snapshot {
    final Object object;
    final List<?> held;
    final BadInputException refusal;
    boolean isUsed;
    boolean isAdvanced;

    Snapshot(Object object, BadInputException refusal) {
      this.object = object;
      this.held = held(object);
      this.refusal = refusal;
    }

    boolean isChanged(boolean forNextRow) {
      List<?> now = held(object);
      return isAdvanced
          || now.size() != held.size()
          || !IntStream.range(0, now.size())
              .allMatch(
                  i ->
                      isSame(now.get(i), held.get(i))
                          || (forNextRow && Traced.areAlikeLeftovers(now.get(i), held.get(i))));
    }
  }

  /** Remembers a value and all that it holds. A change counts only in what is {@code used}. */
  void take(@Nullable Object value, boolean used, Supplier<BadInputException> refusal) {
    if (value == null || !isNew(value, used)) {
      return;
    }
    BadInputException here = refusal.get();
    Deque<Object> waiting = new ArrayDeque<>(List.of(value));
    while (!waiting.isEmpty()) {
      Object object = waiting.pop();
      if (isNew(object, used)) {
        Snapshot snapshot = byObject.computeIfAbsent(object, any -> new Snapshot(object, here));
        snapshot.isUsed = used;
        inOrder.add(snapshot);
        snapshot.held.stream().filter(Objects::nonNull).forEach(waiting::add);
      }
    }
  }

  /** Notes a call of a method. Some objects hide what they hold, and any call moves them on. */
  void called(Object object) {
    Snapshot snapshot = byObject.get(object);
    if (snapshot != null && advances(object)) {
      snapshot.isAdvanced = true;
    }
  }

  static boolean advances(Object object) {
    return !(object instanceof Appendable)
        && (object instanceof Iterator
            || object instanceof Enumeration
            || object instanceof RandomGenerator
            || object instanceof Closeable);
  }

  /** Returns the refusal for the first object that is used and has changed. */
  Optional<BadInputException> firstChange(boolean forNextRow) {
    return inOrder.stream()
        .filter(each -> each.isUsed && each.isChanged(forNextRow))
        .map(each -> each.refusal)
        .findFirst();
  }

  private boolean isNew(Object object, boolean used) {
    Snapshot known = byObject.get(object);
    return known == null ? !isImmutable(object) : used && !known.isUsed;
  }

  private static List<?> held(Object object) {
    if (object instanceof Closure<?> closure) {
      return ClosureParameters.parts(closure);
    }
    if (object instanceof ThreadLocal<?> local) {
      return Collections.singletonList(local.get());
    }
    if (Contents.isOwnObject(object)) {
      return Contents.fields(object, true);
    }
    List<?> items = Contents.of(object).toList();
    // Of an AtomicInteger, a BitSet or a StringBuilder, no more can be seen than this.
    boolean showsItself =
        items.isEmpty()
            && !Contents.isContainer(object)
            && object.getClass().getName().startsWith("java.")
            && !(object instanceof Writer || object instanceof OutputStream);
    return showsItself ? List.of(object.toString(), object.hashCode()) : items;
  }

  private static boolean isImmutable(Object value) {
    return value instanceof Traced
        || Boxes.isBox(value)
        || value instanceof FixedType
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Character
        || (value instanceof Number && !value.getClass().getPackageName().endsWith(".atomic"));
  }

  @SuppressWarnings("ReferenceEquality") // Objects have snapshots of their own.
  private static boolean isSame(@Nullable Object now, @Nullable Object before) {
    return now == before
        || (now != null && isImmutable(now) && !(now instanceof Traced) && now.equals(before));
  }
}
