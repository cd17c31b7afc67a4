package fixlab.compiler.codegen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Turns a listing into assembly text, with each branch and call in the shortest form that reaches.
 */
final class AssemblyWriter {
  private static final int BRANCH_REACH = 63;
  private static final int RJMP_REACH = 2047;

  private static final Pattern TWO_CYCLES = Pattern.compile(" *(f?mul|push|pop|ldd|std|adiw|sbiw)");

  private final List<Line> lines = new ArrayList<>();
  private final int[] words;
  private final int callWords;
  private final int codeLines;

  /** Lays out a function that {@code libraryWords} of routines will lie beside in flash. */
  AssemblyWriter(Listing listing, Frame frame, int libraryWords) {
    addAll(frame.prologue());

    for (Line line : listing.lines()) {
      add(line, frame);
    }
    codeLines = lines.size();
    lines.addAll(listing.tables());
    words = new int[lines.size()];
    relax(1);
    callWords = words() + libraryWords <= RJMP_REACH ? 1 : 2;
    relax(callWords);
  }

  int words() {
    return Arrays.stream(words).sum();
  }

  /** Returns the cycles of all its own instructions, as if no branch were taken. */
  int cycles() {
    return IntStream.range(0, codeLines)
        .map(
            i ->
                lines.get(i) instanceof Line.Text text
                        && TWO_CYCLES.matcher(text.text()).lookingAt()
                    ? 2
                    : words[i])
        .sum();
  }

  /** Returns, by the offset in words at which its code starts, each node or the frame. */
  Map<Integer, Integer> owners() {
    Map<Integer, Integer> owners = new HashMap<>();
    for (int i = 0, offset = 0; i < lines.size(); offset += words[i++]) {
      if (lines.get(i) instanceof Line.Note note) {
        owners.put(offset, note.node());
      }
    }
    return owners;
  }

  String text(String symbol) {
    StringBuilder text = new StringBuilder();
    text.append("        .text\n        .global ").append(symbol).append('\n');
    text.append(symbol).append(":\n");
    for (int i = 0; i < lines.size(); i++) {
      String line = text(i);
      text.append(line).append(line.isEmpty() ? "" : "\n");
    }
    return text.toString();
  }

  private void add(Line line, Frame frame) {
    int last = lines.size() - 1;
    if (line instanceof Line.Access access) {
      addAll(frame.code(access));
    } else if (!(line instanceof Line.Return)) {
      lines.add(line);
      dropNeedlessJump();
    } else if (frame.isEmpty() && last >= 0 && lines.get(last) instanceof Line.Call call) {
      lines.set(last, new Line.Call(call.symbol(), true));
    } else {
      lines.add(new Line.Note("", CompiledExpression.FRAME));
      addAll(frame.epilogue());
    }
  }

  private void addAll(List<String> instructions) {
    instructions.forEach(instruction -> lines.add(Line.instruction(instruction)));
  }

  /** An arm with no code leaves a jump over nothing, or a branch over nothing but a jump. */
  private void dropNeedlessJump() {
    int at = lines.size() - 3;
    if (at < 0 || !(lines.get(at + 2) instanceof Line.Label label)) {
      return;
    }
    if (lines.get(at).equals(new Line.Jump(label.id()))
        && lines.get(at + 1) instanceof Line.Label) {
      lines.remove(at);
    } else if (lines.get(at) instanceof Line.Branch branch
        && branch.label() == label.id()
        && lines.get(at + 1) instanceof Line.Jump jump) {
      lines.set(at, new Line.Branch(branch.condition().inverse(), jump.label()));
      lines.remove(at + 1);
    }
  }

  /** Sizes each line. Choices only branch forward, so one pass from the end settles them all. */
  private void relax(int wordsPerCall) {
    Map<Integer, Integer> wordsAfter = new HashMap<>();
    int after = 0;
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      if (line instanceof Line.Label label) {
        wordsAfter.put(label.id(), after);
      } else if (line instanceof Line.Branch branch) {
        int distance = after - wordsAfter.getOrDefault(branch.label(), 0);
        words[i] = distance <= BRANCH_REACH ? 1 : 1 + jumpWords(distance);
      } else if (line instanceof Line.Jump jump) {
        words[i] = jumpWords(after - wordsAfter.getOrDefault(jump.label(), 0));
      } else if (!(line instanceof Line.Note)) {
        words[i] = line instanceof Line.Text text ? text.words() : wordsPerCall;
      }
      after += words[i];
    }
  }

  private static int jumpWords(int distance) {
    return distance <= RJMP_REACH ? 1 : 2;
  }

  private String text(int index) {
    Line line = lines.get(index);
    if (line instanceof Line.Label label) {
      return ".L" + label.id() + ":";
    }
    if (line instanceof Line.Branch branch) {
      return words[index] == 1
          ? indented(branch.condition().branch() + " .L" + branch.label())
          : indented(branch.condition().inverse().branch() + " 1f\n")
              + indented(far("jmp", words[index] - 1) + ".L" + branch.label() + "\n1:");
    }
    if (line instanceof Line.Jump jump) {
      return indented(far("jmp", words[index]) + ".L" + jump.label());
    }
    if (line instanceof Line.Call call) {
      return indented(far(call.last() ? "jmp" : "call", callWords) + call.symbol());
    }
    return line instanceof Line.Note note ? note.text() : ((Line.Text) line).text();
  }

  private static String far(String mnemonic, int words) {
    return (words == 1 ? "r" : "") + mnemonic + " ";
  }

  private static String indented(String instruction) {
    return Line.instruction(instruction).text();
  }
}
