package fixlab.engine.filter;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Reads a filter as SciPy and MATLAB save or print it. The content tells the kind of file. */
public final class CoefficientFile {
  private static final int SOS_COLUMNS = 6;

  private static final Map<String, String> SYNONYMS =
      Map.of(
          "num",
          "b",
          "numerator",
          "b",
          "taps",
          "b",
          "h",
          "b",
          "den",
          "a",
          "denominator",
          "a",
          "sos matrix",
          "sos",
          "k",
          "g",
          "gain",
          "g",
          "scale values",
          "g");

  private final Map<String, List<List<Double>>> arrays = new LinkedHashMap<>();

  /** The sections, and how the file was understood. */
  private record Reading(List<FilterSection> sections, String words) {}

  private CoefficientFile(Map<String, List<List<Double>>> named) {
    named.forEach(
        (name, rows) -> {
          String plain = name.toLowerCase(Locale.ROOT);
          if (arrays.put(SYNONYMS.getOrDefault(plain, plain), rows) != null) {
            throw new BadInputException("it has " + name + " twice; keep one filter");
          }
        });
  }

  /** Returns the sections in a file, and tells how it was understood. */
  public static List<FilterSection> read(Path file, Consumer<String> tell) {
    byte[] bytes = TextFile.bytes(file);
    Reading reading =
        BadInputException.naming(
            file.toString(), () -> new CoefficientFile(NumberArrays.read(bytes)).reading());
    tell.accept(file + ": took " + reading.words());
    return reading.sections();
  }

  /** Returns the sections of rows of b0, b1, b2, a0, a1 and a2. */
  public static List<FilterSection> ofRows(List<List<Double>> rows) {
    List<FilterSection> sections = new ArrayList<>();
    for (List<Double> row : rows) {
      if (row.size() != SOS_COLUMNS) {
        throw new BadInputException(
            "a row of sos is b0, b1, b2, a0, a1, a2: six numbers, not " + row.size());
      }
      sections.add(FilterSection.of(row.subList(0, 3), row.subList(3, SOS_COLUMNS)));
    }
    return sections;
  }

  private Reading reading() {
    if (arrays.containsKey("sos")) {
      return sos(rows("sos"));
    }
    if (arrays.containsKey("b") && arrays.containsKey("g")) {
      throw new BadInputException("it has a gain beside b; multiply b by it, and leave it out");
    }
    if (arrays.containsKey("b")) {
      return fraction(vector("b"), arrays.containsKey("a") ? vector("a") : List.of(1.0));
    }
    if (arrays.keySet().equals(Set.of("arr_0", "arr_1"))) {
      return fraction(vector("arr_0"), vector("arr_1"));
    }
    // Under some other name, rows of unlike length may be a setting and then the data.
    boolean isRagged =
        arrays.entrySet().stream()
            .anyMatch(
                each ->
                    !each.getKey().isEmpty()
                        && each.getValue().stream().map(List::size).distinct().count() > 1);
    if (arrays.size() != 1 || isRagged || arrays.containsKey("a") || arrays.containsKey("g")) {
      throw new BadInputException(
          "expected b and a, or sos; it has "
              + (arrays.isEmpty() ? "no numbers" : String.join(", ", arrays.keySet())));
    }
    return byShape(arrays.values().iterator().next());
  }

  private Reading byShape(List<List<Double>> rows) {
    boolean isSos = rows.stream().allMatch(row -> row.size() == SOS_COLUMNS && row.get(3) == 1);
    // Six taps could look like a section, but hardly like a stable one.
    if (isSos && (rows.size() > 1 || ofRows(rows).get(0).isStable())) {
      return sos(rows);
    }
    if (rows.size() == 1 || rows.stream().allMatch(row -> row.size() == 1 && rows.size() != 2)) {
      return fraction(rows.stream().flatMap(List::stream).toList(), List.of(1.0));
    }
    boolean inRows = rows.size() == 2 && rows.get(1).get(0) == 1;
    boolean inColumns = rows.stream().allMatch(row -> row.size() == 2) && rows.get(0).get(1) == 1;
    if (inRows == inColumns) {
      throw new BadInputException(
          "its %s may be read in several ways; name the arrays, as b = [...] and a = [...], or sos = [...]"
              .formatted(Wording.count(rows.size(), "row")));
    }
    return inRows
        ? fraction(rows.get(0), rows.get(1))
        : fraction(
            rows.stream().map(row -> row.get(0)).toList(),
            rows.stream().map(row -> row.get(1)).toList());
  }

  /**
   * MATLAB keeps the gains beside the sections: one for all, one for each, or one more at the end.
   */
  private Reading sos(List<List<Double>> rows) {
    List<FilterSection> sections = ofRows(rows);
    List<Double> gains = arrays.containsKey("g") ? vector("g") : List.of();
    if (gains.size() > 1
        && gains.size() != sections.size()
        && gains.size() != sections.size() + 1) {
      throw new BadInputException(
          "it has %s for %s"
              .formatted(
                  Wording.count(gains.size(), "gain"), Wording.count(sections.size(), "section")));
    }
    for (int i = 0; i < gains.size(); i++) {
      int at = Math.min(i, sections.size() - 1);
      sections.set(at, sections.get(at).times(gains.get(i)));
    }
    return new Reading(
        sections,
        Wording.count(sections.size(), "section") + (gains.isEmpty() ? "" : " and their gain"));
  }

  private static Reading fraction(List<Double> b, List<Double> a) {
    List<FilterSection> sections = Factoring.sections(b, a);
    return new Reading(
        sections,
        a.size() == 1
            ? "a FIR of " + Wording.count(b.size(), "tap")
            : "b and a of order "
                + (Math.max(b.size(), a.size()) - 1)
                + ", as "
                + Wording.count(sections.size(), "section"));
  }

  private List<List<Double>> rows(String name) {
    return Objects.requireNonNull(arrays.get(name));
  }

  private List<Double> vector(String name) {
    return rows(name).stream().flatMap(List::stream).toList();
  }
}
