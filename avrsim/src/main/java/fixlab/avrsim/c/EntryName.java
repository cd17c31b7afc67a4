package fixlab.avrsim.c;

import fixlab.avrsim.error.Wording;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A function as a user names it: {@code scale}, {@code fl::half<int>} or {@code scale(uint8_t,
 * uint8_t)}.
 *
 * @param name all that stands before the parameters
 * @param signature the parameters in their brackets, and any const; empty if they are not given
 */
record EntryName(String name, String signature) {
  /** The variable that holds the function's address. It lies in EEPROM, which is always linked. */
  static final String POINTER = "fixlab_entry";

  private static final int MORE_THAN_ANY = 20;
  private static final String KEPT = "__attribute__((used, section(\".eeprom.fixlab\")))";

  /** Nothing that could end a line of source, or start a comment or a string. */
  private static final Pattern FORM =
      Pattern.compile(
          "(?!.*/[/*])((?:::)?[A-Za-z_][-\\w:<>,&*+/%~!=^|\\[\\] ]*(?:(?<=operator)\\(\\))?)"
              + "(\\([-\\w:<>,&* ]*\\)(?: ?const)?)?");

  /** The result's type, which a pasted declaration has before the name. */
  private static final Pattern RESULT =
      Pattern.compile("^(?:(?!operator)[\\w:]++(?:<[^<>()]*+>)?[ &*]++)++(?=[\\w:])");

  /** Returns the name in a text, if it is one. */
  static Optional<EntryName> parse(String text) {
    Matcher form = FORM.matcher(RESULT.matcher(Wording.oneLine(text)).replaceFirst(""));
    return form.matches()
        ? Optional.of(
            new EntryName(form.group(1).strip(), Objects.requireNonNullElse(form.group(2), "")))
        : Optional.empty();
  }

  /** Returns its last word, without class, namespace or a template's arguments. */
  String simple() {
    int operator = name.lastIndexOf("operator");
    return operator >= 0 && !name.substring(operator).matches("\\w+")
        ? name.substring(operator).replace(" ", "").replaceFirst("(?<=[^r<])<\\w.*", "")
        : name.replaceFirst("<[^<>]*(<.*>)?[^<>]*>$", "").replaceFirst(".*[: ]", "");
  }

  /** Returns it with its namespace, if the compiler's errors suggest just one. */
  Optional<EntryName> qualifiedBy(String errors) {
    List<String> scopes =
        Pattern.compile("(?:note: +|did you mean )'((?:\\w+::)+)" + Pattern.quote(simple()) + "'")
            .matcher(errors)
            .results()
            .map(found -> found.group(1))
            .distinct()
            .toList();
    return scopes.size() == 1 && name.startsWith(simple())
        ? Optional.of(new EntryName(scopes.get(0) + name, signature))
        : Optional.empty();
  }

  /**
   * Returns C++ that calls it with too many arguments, so that the compiler lists what it takes.
   */
  String wrongCall() {
    return "struct fixlab_none {} fixlab_x;\nauto fixlab_y = %s(%s);\n"
        .formatted(name, String.join(", ", Collections.nCopies(MORE_THAN_ANY, "fixlab_x")));
  }

  /**
   * Returns the pieces of source that may take the function's address. That gives it code of its
   * own even if it is static or inline, and the compiler does the looking up.
   */
  List<String> probes(SourceKind kind) {
    if (!kind.isCpp()) {
      return signature.isEmpty() && name.matches("\\w+")
          ? List.of(
              "extern __typeof__(%1$s) %1$s;\n__typeof__(%1$s) *%2$s %3$s = %1$s;\n"
                  .formatted(name, POINTER, KEPT))
          : List.of();
    }
    String pointer = "%s " + POINTER + " " + KEPT + " = %s;\n";
    if (signature.isEmpty()) {
      return List.of(pointer.formatted("auto", "&" + name));
    }
    String function =
        """
        template <class> struct fixlab_pick;
        template <class... P> struct fixlab_pick<void(P...)> {
          template <class T> static T any();
          typedef decltype(%s(any<P>()...)) (*type)(P...);
        };
        """;
    String member =
        "template <class R, class C> constexpr auto fixlab_pick(R (C::*f)%s) { return f; }\n";
    return List.of(
        function.formatted(name)
            + pointer.formatted("fixlab_pick<void" + signature + ">::type", "&" + name),
        member.formatted(signature) + pointer.formatted("auto", "fixlab_pick(&" + name + ")"));
  }

  @Override
  public String toString() {
    return name + signature;
  }
}
