package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.input.Numbers;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Fixed;
import fixlab.fixcore.operation.Boxes;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import groovy.lang.MetaMethod;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.runtime.metaclass.ClosureMetaMethod;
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
          | of | ofNullable | orElseGet | orElseThrow | iterate | generate | entry | merge | element | tuple
          | listIterator | previous | getV\\d+ | asList | toList | toArray | asType | asReversed | clone | arraycopy | repeat | tap | call
          | plus | multiply | div | leftShift | times | upto | downto | step | identity
          | join | toString | toListString | toMapString | inspect | append | write | format | formatted | sprintf
          """,
          Pattern.COMMENTS);

  private static final Map<String, Boolean> CARRIES = new ConcurrentHashMap<>();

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
  private static final Set<String> LOOKUPS =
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
          "putIfAbsent",
          "computeIfAbsent",
          "merge",
          "leftShift",
          "plus");

  /** These do so with each item or key of their argument. */
  private static final Set<String> LOOKUPS_OF_ALL =
      Set.of("addAll", "putAll", "subMap", "plus", "leftShift");

  /** In a map, these compare no values. */
  private static final Pattern BY_KEY = Pattern.compile("sort|\\w+(Key|Entry|Map)");

  /** Outside a trace, no more values of one call are looked at: it may be a hot loop's. */
  private static final int MOST_VALUES = 1000;

  /** The same, for a lookup or a search that takes far less time than a look at all. */
  static final int MOST_KEYS = 16;

  private LibraryRule() {}

  /** Returns whether a method of this name never compares, counts or hashes what it is given. */
  public static boolean carries(String method) {
    return CARRIES.computeIfAbsent(method, CARRIERS.asMatchPredicate()::test);
  }

  /** Refuses a call that could be silently wrong. */
  static void check(Object receiver, String method, @Nullable Object... arguments) {
    boolean isKeyed = receiver instanceof Map || receiver instanceof Set;
    if (isKeyed
        && arguments.length > 0
        && (LOOKUPS.contains(method) || LOOKUPS_OF_ALL.contains(method))) {
      Object key = arguments[0];
      boolean isMany = key != null && LOOKUPS_OF_ALL.contains(method) && Contents.isContainer(key);
      compare(
          receiver,
          Contents.keys(receiver),
          MOST_KEYS,
          method,
          isMany ? Contents.of(Contents.keys(key)).toArray() : new @Nullable Object[] {key});
    } else if (receiver instanceof CharSequence
        && Traced.showsThrough(receiver)
        && !method.matches("plus|append|leftShift|toString|format.*|pad.*")) {
      throw Traced.needsOneValue(method);
    } else if (!carries(method)
        && !(method.equals("remove")
            && (arguments.length == 0
                || (receiver instanceof List && arguments[0] instanceof Integer)))) {
      boolean byKey = receiver instanceof Map && BY_KEY.matcher(method).matches();
      compare(
          receiver,
          byKey ? Contents.keys(receiver) : receiver,
          method.equals("binarySearch") ? MOST_KEYS : most(),
          method,
          arguments);
    }
  }

  /**
   * Checks a call that compares up to so many of its receiver's {@code items}, and its arguments.
   */
  private static void compare(
      Object receiver, Object items, int most, String method, @Nullable Object[] arguments) {
    if (Trace.current().isEmpty()
        && !Contents.mayHoldFixed(items, most)
        && !Contents.mayHoldFixed(arguments, most + arguments.length)) {
      return;
    }
    List<MetaMethod> overloads =
        InvokerHelper.getMetaClass(receiver).respondsTo(receiver, method).stream()
            .filter(
                each ->
                    !(each instanceof ClosureMetaMethod)
                        && LibraryCalls.isLibrary(each.getDeclaringClass().getName()))
            .toList();
    // Otherwise it is the user's own: a closure in a map, say.
    if (!overloads.isEmpty() || Operators.isFixed(receiver)) {
      Stream<Object> given =
          IntStream.range(0, arguments.length)
              .filter(i -> !isIndex(overloads, arguments, i))
              .mapToObj(i -> arguments[i]);
      Stream<?> own =
          Contents.isContainer(items)
              ? Contents.of(items).limit(most)
              : Stream.of(items).filter(each -> !(each instanceof Class));
      // These take their argument's items, where the others take it for one item.
      boolean spreads =
          receiver instanceof Class || method.matches(".*All|minus|intersect|disjoint|and|or|xor");
      requireComparable(
          method.equals("isCase") ? "in" : method,
          Stream.concat(
                  spreads
                      ? given.flatMap(
                          each ->
                              Contents.isContainer(each)
                                  ? Contents.of(each).limit(most)
                                  : Stream.of(each))
                      : given,
                  own)
              .toList());
    }
  }

  private static boolean isIndex(List<MetaMethod> overloads, @Nullable Object[] arguments, int i) {
    return arguments.length > 1
        && arguments[i] instanceof Integer
        && overloads.stream()
            .map(MetaMethod::getNativeParameterTypes)
            .filter(types -> types.length == arguments.length)
            .allMatch(types -> types[i] == int.class);
  }

  /** Refuses values that Groovy's own code cannot compare with each other. */
  static void requireComparable(String method, List<?> values) {
    List<Object> all =
        Contents.deep(
            values.stream(),
            Trace.current().isPresent() ? Integer.MAX_VALUE : values.size() + MOST_VALUES);
    requireSettled(method, all);
    if (all.stream().anyMatch(Operators::isFixed)
        && (areMixed(values) || haveEquals(values, all))) {
      throw Trace.refuse(
          new BadInputException(
              method
                  + " cannot compare fixed-point values with plain numbers, or with another format;"
                  + " convert them all, as with list*.fix88, or compare with == and <"));
    }
  }

  /** Checks the sides of {@code ==} or {@code <}, whose contents Groovy may compare. */
  static void checkOperands(String operator, Object left, Object right) {
    if (Trace.current().isPresent()
        || Contents.mayHoldFixed(left, MOST_VALUES)
        || Contents.mayHoldFixed(right, MOST_VALUES)) {
      requireComparable(operator, List.of(left, right));
    }
  }

  /** Returns the same check for values that come one by one, and meet each other and these. */
  static Consumer<@Nullable Object> oneByOne(String method, @Nullable Object... others) {
    List<@Nullable Object> known = new ArrayList<>(Arrays.asList(others));
    return value -> {
      if (known.size() == 1 && known.get(0) instanceof Number && value instanceof Number) {
        return;
      }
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
                    value instanceof Fixed fixed
                        ? fixed.type()
                        : value instanceof Fix<?> fix
                            ? fix.format()
                            : (Object) (value instanceof Number))
            .distinct()
            .count()
        > 1;
  }

  /**
   * Returns whether values that {@code ==} finds equal are of different kinds, however deep they
   * lie. Rows are compared place by place, so one may hold an index beside a fixed-point value.
   */
  private static boolean haveEquals(List<?> values, List<Object> all) {
    if (!values.stream().allMatch(LibraryRule::isRow)) {
      return haveEquals(all);
    }
    Map<Object, List<@Nullable Object>> byPlace = new HashMap<>();
    for (Object row : values) {
      List<?> items = Contents.of(row).limit(most()).toList();
      Map<?, ?> named = row instanceof Map<?, ?> map ? map : Map.of();
      named.forEach(
          (key, item) ->
              byPlace.computeIfAbsent(String.valueOf(key), any -> new ArrayList<>()).add(item));
      for (int i = 0;
          i < (named.isEmpty() ? items.size() : Math.min(items.size(), named.size()));
          i++) {
        byPlace
            .computeIfAbsent(named.isEmpty() ? i : -1, any -> new ArrayList<>())
            .add(items.get(i));
      }
    }
    return byPlace.values().stream()
        .anyMatch(column -> haveEquals(Contents.deep(column.stream(), most())));
  }

  private static boolean isRow(@Nullable Object value) {
    return value instanceof List || value instanceof Map || Contents.isOwnObject(value);
  }

  private static boolean haveEquals(List<Object> all) {
    // Values that == finds equal and equals does not: of two kinds, or one of them traced or plain.
    Map<BigDecimal, Object> fixed = new TreeMap<>();
    Set<QFormat> formats = new HashSet<>();
    for (Object value : all) {
      Word word = Boxes.word(value).orElse(null);
      if (word != null) {
        formats.add(
            word.format().isWide()
                ? QFormat.wide(Bounds.ZERO, word.format().fractionBits())
                : word.format());
        if (!fixed.computeIfAbsent(word.toBigDecimal(), any -> value).equals(value)) {
          return true;
        }
      }
    }
    return all.stream()
        .anyMatch(
            value ->
                value instanceof Number number
                    ? Double.isFinite(number.doubleValue())
                        && formats.stream()
                            .anyMatch(
                                format ->
                                    fixed.containsKey(
                                        Operators.beside(Numbers.decimal(number), format)))
                    : value instanceof Traced
                        && Operators.word(value)
                            .map(Word::toBigDecimal)
                            .filter(fixed::containsKey)
                            .isPresent());
  }
}
