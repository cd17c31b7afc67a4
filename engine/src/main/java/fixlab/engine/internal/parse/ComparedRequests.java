package fixlab.engine.internal.parse;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.input.Grid;
import fixlab.engine.option.Settings;
import fixlab.engine.request.Formula;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineSource;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Parses the requests of a comparison, which differ only in their code. All get the same numbers:
 * where formats differ, an input is read in the one of least range, whose values the others have
 * room for.
 */
public final class ComparedRequests {
  private static final int MOST_COMPARED = 64;

  private static final Comparator<QFormat> BY_RANGE =
      Comparator.comparingDouble((QFormat each) -> (double) (each.most() + 1) * each.lsb())
          .thenComparing(QFormat::isSigned)
          .thenComparing(QFormat::width);

  private ComparedRequests() {}

  /** Returns what some work makes of each request, under each format and mode that it lists. */
  public static <T> List<T> map(
      List<Request> requests, BiFunction<Request, ParsedRequest, T> work) {
    List<Settings> all =
        requests.isEmpty() ? List.of() : Settings.combinations(requests.get(0).options());
    long count = (long) requests.size() * all.size();
    if (count == 0 || count > MOST_COMPARED) {
      throw new BadInputException(
          "a comparison takes 1 to "
              + MOST_COMPARED
              + " combinations of expression, format and mode, not "
              + count);
    }
    List<RequestParser> parsers =
        requests.stream()
            .map(request -> judged(request, requests))
            .flatMap(request -> all.stream().map(settings -> new RequestParser(request, settings)))
            .toList();
    QFormat least = Collections.min(all.stream().map(Settings::format).toList(), BY_RANGE);
    Map<String, QFormat> narrowest = new HashMap<>();
    for (RequestParser parser : parsers) {
      parser
          .reader()
          .usual()
          .keySet()
          .forEach(
              name ->
                  narrowest.put(
                      name,
                      Collections.min(
                          parsers.stream().map(each -> format(each, name)).toList(), BY_RANGE)));
    }
    List<String> names =
        requests.stream().flatMap(each -> each.names().stream()).distinct().toList();
    Map<Settings, Grid> grids = new HashMap<>();
    List<T> results = new ArrayList<>();
    for (RequestParser parser : parsers) {
      Grid grid =
          grids
              .computeIfAbsent(
                  parser.settings().with(least),
                  own -> new InputReader(parser.request(), own, narrowest).grid(names))
              .converted(name -> parser.settings().arithmetic().with(format(parser, name)));
      ParsedRequest parsed = parser.parse(grid);
      results.add(
          work.apply(
              parser.request(), parsed.expression().isPresent() ? parsed : parsed.byError()));
    }
    return results;
  }

  /** Without a formula of its own, a routine is judged by the first expression. */
  private static Request judged(Request request, List<Request> all) {
    return all.stream()
        .filter(
            each ->
                each.code() instanceof Formula
                    && request.code() instanceof RoutineSource
                    && request.against().isEmpty())
        .findFirst()
        .map(first -> request.against((Formula) first.code()))
        .orElse(request);
  }

  private static QFormat format(RequestParser parser, String input) {
    return parser.reader().usual().getOrDefault(input, parser.settings().format());
  }
}
