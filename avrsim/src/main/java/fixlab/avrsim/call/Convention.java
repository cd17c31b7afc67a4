package fixlab.avrsim.call;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.error.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A calling convention, applied to one signature. Whatever it does not name is unset on entry.
 *
 * @param results usually one; a test names every register to see them all
 * @param kept the registers that must end as they began
 * @param onEntry the bytes that the caller always sets, by data address
 * @param onReturn the bytes that the routine must leave, by data address
 * @param stackBytes how much of the top of SRAM the caller takes, above the return address
 */
public record Convention(
    List<Location> arguments,
    List<Location> results,
    List<Integer> kept,
    Map<Integer, Integer> onEntry,
    Map<Integer, Integer> onReturn,
    int stackBytes) {

  private static final int ARGUMENTS_END = 26;
  private static final int LOWEST_ARGUMENT = 8;
  private static final Map<Integer, Integer> ZERO_REGISTER = Map.of(1, 0);
  private static final List<Integer> CALL_SAVED =
      IntStream.concat(IntStream.rangeClosed(2, 17), IntStream.of(28, 29)).boxed().toList();

  /** Copies the collections. */
  public Convention {
    arguments = List.copyOf(arguments);
    results = List.copyOf(results);
    kept = List.copyOf(kept);
    onEntry = Map.copyOf(onEntry);
    onReturn = Map.copyOf(onReturn);
  }

  /**
   * Returns avr-gcc's convention for arguments and a result of these sizes in bytes. Arguments take
   * whole pairs of registers from r25 down to r8. The first that does not fit goes on the stack,
   * with all after it, in order of rising address.
   */
  public static Convention avrGcc(Chip mcu, List<Integer> argumentBytes, int resultBytes) {
    List<Location> arguments = new ArrayList<>();
    int register = ARGUMENTS_END;
    for (int bytes : argumentBytes) {
      register -= wholePairs(bytes);
      if (register < LOWEST_ARGUMENT) {
        break;
      }
      arguments.add(Location.at(register, bytes));
    }
    List<Integer> stacked = argumentBytes.subList(arguments.size(), argumentBytes.size());
    int stackBytes = stacked.stream().mapToInt(Integer::intValue).sum();
    int address = mcu.ramEnd() + 1 - stackBytes;
    for (int bytes : stacked) {
      arguments.add(Location.at(address, bytes));
      address += bytes;
    }
    List<Location> result =
        List.of(Location.at(ARGUMENTS_END - wholePairs(resultBytes), resultBytes));
    return new Convention(arguments, result, CALL_SAVED, ZERO_REGISTER, ZERO_REGISTER, stackBytes);
  }

  /** Returns a convention with these arguments and results, and no rule but a balanced stack. */
  public static Convention explicit(List<Location> arguments, List<Location> results) {
    return new Convention(arguments, results, List.of(), Map.of(), Map.of(), 0);
  }

  /**
   * Returns this convention with an argument taken for a pointer, to so many bytes in the caller's
   * frame. These are then the argument.
   */
  public Convention pointingTo(Chip mcu, int argument, int bytes) {
    if (arguments.get(arguments.size() - 1).addresses().get(0) >= mcu.sramStart()) {
      throw new BadInputException(
          "with a reference among them, all arguments must fit the registers");
    }
    int address = mcu.ramEnd() + 1 - stackBytes - bytes;
    List<Integer> pointer = arguments.get(argument).addresses();
    Map<Integer, Integer> set = new HashMap<>(onEntry);
    set.put(pointer.get(0), address & 0xff);
    set.put(pointer.get(1), address >> Byte.SIZE);
    List<Location> moved = new ArrayList<>(arguments);
    moved.set(argument, Location.at(address, bytes));
    return new Convention(moved, results, kept, set, onReturn, stackBytes + bytes);
  }

  /** Returns this convention with further results. */
  public Convention alsoReturning(List<Location> more) {
    List<Location> all = Stream.concat(results.stream(), more.stream()).toList();
    return new Convention(arguments, all, kept, onEntry, onReturn, stackBytes);
  }

  /** Returns where the values lie, for a comment: {@code in: r25:r24 = x out: r25:r24}. */
  public String describe(List<String> parameters) {
    StringJoiner in = new StringJoiner(", ", "in: ", "    ").setEmptyValue("");
    for (int i = 0; i < parameters.size(); i++) {
      in.add(arguments.get(i) + " = " + parameters.get(i));
    }
    return in + "out: " + results.get(0);
  }

  private static int wholePairs(int bytes) {
    return bytes + bytes % 2;
  }
}
