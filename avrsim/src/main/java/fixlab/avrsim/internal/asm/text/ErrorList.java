package fixlab.avrsim.internal.asm.text;

import fixlab.avrsim.error.BadInputException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The errors of one assembly, to be reported together in the order of the source. */
public final class ErrorList {
  private static final int MOST = 100;
  private static final int LONGEST = 300;

  private record ListedError(int file, int line, String text) {}

  private final Map<String, Integer> files = new HashMap<>();
  private final Map<String, ListedError> entries = new LinkedHashMap<>();
  private int met;

  /** Notes that a file is being read, which fixes the order of its errors among the others. */
  public int enter(String file) {
    files.putIfAbsent(file, files.size());
    return files.getOrDefault(file, 0);
  }

  public void add(SourceLine line, StatementError mistake) {
    add(line, String.valueOf(mistake.getMessage()));
  }

  /** Records an error; one too many ends the assembly. */
  public void add(SourceLine line, String message) {
    record(line, message);
    // A mistake in a repeated line is listed once, but must not cost time without end.
    if (entries.size() >= MOST || ++met >= 10 * MOST) {
      throw new BadInputException(report() + "\ntoo many errors; mend these to see the rest");
    }
  }

  /** Returns the exception for an error after which reading on makes no sense. */
  public BadInputException fatal(SourceLine line, String message) {
    record(line, message);
    return new BadInputException(report());
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Throws if there has been any error. */
  public void check() {
    if (!entries.isEmpty()) {
      throw new BadInputException(report());
    }
  }

  private void record(SourceLine line, String message) {
    SourceLine origin = line.origin();
    String text = line.place() + ": " + printable(message);
    if (line.caller() != null) {
      text += " (in the macro used at " + origin.place() + ")";
    }
    entries.putIfAbsent(text, new ListedError(enter(origin.file()), origin.number(), text));
  }

  /** Messages quote the source, which may be of any length and hold terminal controls. */
  private static String printable(String message) {
    String shown =
        message.length() <= LONGEST
            ? message
            : message.substring(0, LONGEST / 2)
                + "..."
                + message.substring(message.length() - LONGEST / 2);
    return shown.replaceAll("\\p{Cc}", "?");
  }

  private String report() {
    return entries.values().stream()
        .sorted(Comparator.comparingInt(ListedError::file).thenComparingInt(ListedError::line))
        .map(ListedError::text)
        .collect(Collectors.joining("\n"));
  }
}
