package fixlab.avrsim.load;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds prototypes among DWARF's entries. The numbers are those of its standard's chapter 7. */
final class DwarfTypes {
  private static final int PARAMETER = 0x05;
  private static final int MEMBER = 0x0d;
  private static final int POINTER = 0x0f;
  private static final int REFERENCE = 0x10;
  private static final int FUNCTION_TYPE = 0x15;
  private static final int MORE_PARAMETERS = 0x18;
  private static final int INHERITANCE = 0x1c;
  private static final int BASE_TYPE = 0x24;
  private static final int CONST = 0x26;
  private static final int SUBPROGRAM = 0x2e;
  private static final int VARIABLE = 0x34;

  /** class and struct. */
  private static final Set<Integer> CLASSES = Set.of(0x02, 0x13);

  /** typedef, const and volatile. */
  private static final Set<Integer> ALIASES = Set.of(0x16, CONST, 0x35);

  private static final int NAME = 0x03;
  private static final int BYTE_SIZE = 0x0b;
  private static final int BIT_SIZE = 0x0d;
  private static final int ARTIFICIAL = 0x34;
  private static final int DECLARATION = 0x3c;
  private static final int ENCODING = 0x3e;
  private static final int SPECIFICATION = 0x47;
  private static final int TYPE = 0x49;
  private static final int LINKAGE_NAME = 0x6e;
  private static final int OLD_LINKAGE_NAME = 0x2007;

  private static final Map<Long, Prototype.Kind> KINDS =
      Map.of(
          2L, Prototype.Kind.INTEGER,
          4L, Prototype.Kind.FLOAT,
          5L, Prototype.Kind.INTEGER,
          6L, Prototype.Kind.INTEGER,
          7L, Prototype.Kind.INTEGER,
          8L, Prototype.Kind.INTEGER,
          13L, Prototype.Kind.FIXED,
          14L, Prototype.Kind.FIXED);

  private static final Set<Long> UNSIGNED = Set.of(2L, 7L, 8L, 14L);
  private static final int DEEPEST = 100;

  private final Map<Long, DwarfEntry> entries;

  /** Takes the entries by their offsets, through which they refer to each other. */
  DwarfTypes(Map<Long, DwarfEntry> entries) {
    this.entries = entries;
  }

  /** Returns the functions by their symbols. A pointer to a function counts as one. */
  Map<String, Prototype> prototypes() {
    Map<String, Prototype> prototypes = new HashMap<>();
    for (DwarfEntry entry : entries.values()) {
      DwarfEntry declared = entries.getOrDefault(entry.number(SPECIFICATION), entry);
      String symbol = declared.text(LINKAGE_NAME) + declared.text(OLD_LINKAGE_NAME);
      if (symbol.isEmpty() && !entry.has(DECLARATION)) {
        symbol = declared.text(NAME);
      }
      // Link-time optimisation adds entries that say nothing but a name.
      if (entry.tag() == SUBPROGRAM
          && !symbol.isEmpty()
          && (declared.has(TYPE) || !declared.children().isEmpty())) {
        prototypes.merge(
            symbol,
            prototype(declared, entry),
            (first, next) ->
                first.parameterNames().isEmpty() && entry.has(SPECIFICATION) ? next : first);
      } else if (entry.tag() == VARIABLE) {
        String name = symbol;
        pointedFunction(entry)
            .ifPresent(type -> prototypes.putIfAbsent(name, prototype(type, type)));
      }
    }
    return prototypes;
  }

  /** C's {@code int f()} says nothing of the parameters. */
  private Optional<DwarfEntry> pointedFunction(DwarfEntry variable) {
    return typeOf(variable)
        .flatMap(this::typeOf)
        .filter(type -> type.tag() == FUNCTION_TYPE)
        .filter(
            type ->
                type.children().stream()
                    .limit(1)
                    .noneMatch(first -> first.tag() == MORE_PARAMETERS));
  }

  /** Only a definition names its parameters. */
  private Prototype prototype(DwarfEntry declared, DwarfEntry defined) {
    List<String> names = parameters(defined).map(each -> each.text(NAME)).toList();
    return new Prototype(
        declared.text(NAME),
        parameters(declared).map(this::argument).toList(),
        names.contains("") ? List.of() : names,
        value(declared, 0));
  }

  private static Stream<DwarfEntry> parameters(DwarfEntry function) {
    return function.children().stream()
        .filter(child -> child.tag() == PARAMETER || child.tag() == MORE_PARAMETERS);
  }

  /** A const reference, and {@code this} in a const member, are as good as the number itself. */
  private Prototype.Type argument(DwarfEntry parameter) {
    if (parameter.tag() == MORE_PARAMETERS) {
      return Prototype.Type.other("...");
    }
    boolean isThis = parameter.has(ARTIFICIAL);
    return typeOf(parameter)
        .filter(type -> type.tag() == REFERENCE || (isThis && type.tag() == POINTER))
        .map(
            type ->
                aliases(type).anyMatch(alias -> alias.tag() == CONST)
                    ? value(type, 0).byReference()
                    : Prototype.Type.other(
                        isThis ? "an object that it may change" : "a reference that is not const"))
        .orElseGet(() -> value(parameter, 0));
  }

  private Prototype.Type value(DwarfEntry typed, int depth) {
    DwarfEntry type = typeOf(typed).orElse(null);
    if (type == null) {
      return Prototype.Type.other("void");
    }
    long encoding = type.number(ENCODING);
    Prototype.Kind kind = KINDS.get(encoding);
    if (type.tag() == BASE_TYPE && kind != null) {
      return Prototype.Type.number(
          kind, type.number(BYTE_SIZE), !UNSIGNED.contains(encoding), type.text(NAME));
    }
    if (CLASSES.contains(type.tag()) && depth < DEEPEST) {
      return onlyMember(type)
          .map(member -> value(member, depth + 1))
          .filter(number -> number.bytes() == type.number(BYTE_SIZE))
          .orElse(Prototype.Type.other("a class that is not passed as one number"));
    }
    return Prototype.Type.other(type.tag() == POINTER ? "a pointer" : "no number");
  }

  /** Returns what a class holds, if it is passed as that would be. */
  private Optional<DwarfEntry> onlyMember(DwarfEntry type) {
    List<DwarfEntry> members =
        type.children().stream()
            .filter(
                child ->
                    child.tag() == INHERITANCE
                        || (child.tag() == MEMBER && !child.has(DECLARATION)))
            .toList();
    return members.size() == 1
            && !members.get(0).has(BIT_SIZE)
            && type.children().stream().noneMatch(child -> copiesOrDestroys(child, type))
        ? Optional.of(members.get(0))
        : Optional.empty();
  }

  /** With such a member, an object is passed and returned in memory. */
  private boolean copiesOrDestroys(DwarfEntry member, DwarfEntry type) {
    String name = member.text(NAME);
    return member.tag() == SUBPROGRAM
        && !member.has(ARTIFICIAL)
        && (name.startsWith("~")
            || (name.equals(type.text(NAME).replaceFirst("<.*", ""))
                && parameters(member)
                    .flatMap(each -> typeOf(each).stream())
                    .filter(taken -> taken.tag() != POINTER)
                    .anyMatch(
                        taken ->
                            typeOf(taken)
                                .filter(target -> target.attributes().equals(type.attributes()))
                                .isPresent())));
  }

  private Optional<DwarfEntry> typeOf(DwarfEntry typed) {
    return aliases(typed).filter(type -> !ALIASES.contains(type.tag())).findFirst();
  }

  /** Returns an entry's type, and what that only renames or qualifies. */
  private Stream<DwarfEntry> aliases(DwarfEntry typed) {
    return Stream.iterate(
            entries.get(typed.number(TYPE)),
            Objects::nonNull,
            type -> ALIASES.contains(type.tag()) ? entries.get(type.number(TYPE)) : null)
        .limit(DEEPEST);
  }
}
