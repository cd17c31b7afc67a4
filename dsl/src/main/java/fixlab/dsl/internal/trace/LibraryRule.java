package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Format;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says what Groovy's and the JDK's own methods may be given. They know no fixed point, and quietly
 * find {@code 2.fix88} unequal to 2. So one that is not known only to carry values is refused if it
 * would meet a value that depends on the inputs, or fixed-point values beside plain numbers.
 */
public final class LibraryRule {
  /** These move values, hand them to closures, test their truth or apply their operators. */
  private static final Pattern CARRIERS =
      Pattern.compile(
          """
          (each|collect|find|take|drop|with|add|put|push|peek|poll|offer|print|compute|flat|map|zip
            |inject|reverse|interleave|asImmutable|asUnmodifiable|unmodifiable|copyOf|singleton)\\w*
          | any | every | sum | average | split | chop | collate | transpose | combinations | indexed
          | first | last | head | tail | init | inits | tails | pop | get | getAt | getFirst | getLast
          | set | removeAt | removeFirst | removeLast | clear | swap | fill | subList | subMap | nCopies
          | size | isEmpty | iterator | next | hasNext | stream | forEach | reduce | filter | limit | skip
          | keySet | values | entrySet | getKey | getValue | setValue | orElse | requireNonNull | rotate
          | of | asList | toList | toArray | asType | asReversed | clone | arraycopy | repeat | tap | call
          | plus | multiply | div | leftShift | times | upto | downto | step | identity
          | join | toString | toListString | toMapString | inspect | append | write | format | formatted | sprintf
          """,
          Pattern.COMMENTS);

  /** With a closure, these compare what it returns and not what they carry. */
  static final Set<String> BY_CLOSURE =
      Set.of(
          "sort",
          "toSorted",
          "max",
          "min",
          "unique",
          "toUnique",
          "groupBy",
          "countBy",
          "count",
          "removeAll",
          "retainAll",
          "removeIf",
          "replaceAll",
          "grep");

  /** In a map or a set, these compare their first argument with the keys. */
  static final Set<String> LOOKUPS =
      Set.of(
          "get",
          "getAt",
          "getOrDefault",
          "containsKey",
          "contains",
          "remove",
          "isCase",
          "add",
          "put",
          "putAt",
          "leftShift",
          "plus");

  /** Outside a trace, no more values of one call are looked at: it may be a hot loop's. */
  private static final int MOST_VALUES = 1000;

  private LibraryRule() {}

  /** Returns whether a method of this name never compares, counts or hashes what it is given. */
  public static boolean carries(String method) {
    return CARRIERS.matcher(method).matches();
  }

  /** Refuses a call that could be silently wrong. */
  static void check(Object receiver, String method, @Nullable Object... arguments) {
    boolean isKeyed = receiver instanceof Map || receiver instanceof Set;
    if (isKeyed && LOOKUPS.contains(method) && arguments.length > 0) {
      requireComparable(
          method, Stream.concat(Contents.of(receiver).limit(1), Stream.of(arguments[0])).toList());
    } else if (receiver instanceof CharSequence
        && !method.matches("plus|append|leftShift|toString|format.*|pad.*")) {
      requireComparable(method, List.of(receiver));
    }
    boolean byIndex =
        receiver instanceof List
            && method.equals("remove")
            && arguments.length == 1
            && arguments[0] instanceof Integer;
    if (!carries(method) && !byIndex && !(isKeyed && LOOKUPS.contains(method))) {
      Stream<?> own =
          Contents.isContainer(receiver)
              ? Contents.of(receiver).limit(most())
              : Stream.of(receiver);
      requireComparable(method, Stream.concat(own, Arrays.stream(arguments)).toList());
    }
  }

  /** Refuses values that Groovy's own code cannot compare with each other. */
  static void requireComparable(String method, List<?> values) {
    List<Object> all = Contents.deep(values.stream(), most());
    requireSettled(method, all);
    if (all.stream().anyMatch(Operators::isFixed) && (areMixed(values) || haveEquals(all))) {
      throw Trace.refuse(
          new BadInputException(
              method
                  + " cannot compare fixed-point values with plain numbers, or with another format;"
                  + " convert them all, as with list*.fix88, or compare with ==, < and in"));
    }
  }

  /** Returns the same check for values that come one by one, and meet each other and these. */
  static Consumer<@Nullable Object> oneByOne(String method, @Nullable Object... others) {
    List<@Nullable Object> known = new ArrayList<>(Arrays.asList(others));
    return value -> {
      known.add(value);
      requireComparable(method, known);
      known.subList(others.length + 1, known.size()).clear();
    };
  }

  /** Refuses whatever among these values depends on the inputs. */
  static void requireSettled(String method, List<Object> values) {
    if (values.stream().anyMatch(Traced::showsThrough)) {
      throw Traced.needsOneValue(method);
    }
  }

  private static int most() {
    return Trace.current().isPresent() ? Integer.MAX_VALUE : MOST_VALUES;
  }

  /** Such values would be put in the wrong order. */
  private static boolean areMixed(List<?> values) {
    return values.stream()
            .filter(value -> Operators.isFixed(value) || value instanceof Number)
            .map(
                value ->
                    value instanceof Fix<?> fix ? fix.format() : (Object) (value instanceof Number))
            .distinct()
            .count()
        > 1;
  }

  /**
   * Returns whether values that {@code ==} finds equal are of different kinds, however deep they
   * lie.
   */
  private static boolean haveEquals(List<Object> all) {
    Set<Object> fixed = all.stream().filter(Fix.class::isInstance).collect(Collectors.toSet());
    return all.stream()
        .anyMatch(
            value ->
                value instanceof Number number
                    ? Arrays.stream(Format.values())
                        .flatMap(format -> Operators.convertIfFits(number, format).stream())
                        .anyMatch(fixed::contains)
                    : value instanceof Traced && fixed.contains(Traced.settled(value)));
  }
}
