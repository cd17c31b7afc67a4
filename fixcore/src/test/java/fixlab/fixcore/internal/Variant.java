package fixlab.fixcore.internal;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Boxes;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.operation.Routines;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An operation in one format and mode. */
record Variant(Operation operation, Arithmetic arithmetic) {
  static final List<Mode> MODES =
      List.of(
          Mode.DEFAULT,
          Mode.DEFAULT.with(Rounding.NEAREST),
          Mode.DEFAULT.with(Overflow.SATURATE),
          new Mode(Rounding.NEAREST, Overflow.SATURATE));

  static Variant of(Operation operation, Format format) {
    return new Variant(operation, new Arithmetic(format, Mode.DEFAULT));
  }

  static List<Variant> all() {
    List<Variant> all = new ArrayList<>();
    for (Operation operation : Operation.values()) {
      for (Format format : Format.values()) {
        if (operation.supports(Boxes.format(format))) {
          MODES.forEach(mode -> all.add(new Variant(operation, new Arithmetic(format, mode))));
        }
      }
    }
    return all;
  }

  /** Returns one variant for each routine: the first that uses it. */
  static List<Variant> distinct() {
    Map<String, Variant> bySymbol = new LinkedHashMap<>();
    all().forEach(variant -> bySymbol.putIfAbsent(variant.symbol(), variant));
    return List.copyOf(bySymbol.values());
  }

  static Variant firstWith(String symbol) {
    return all().stream().filter(variant -> variant.symbol().equals(symbol)).findFirst().get();
  }

  Format format() {
    return arithmetic.format().equals(QFormat.FIX88) ? Format.FIX88 : Format.FIX412;
  }

  String symbol() {
    return operation.routine(arithmetic);
  }

  JavaTwin twin() {
    return operation.twin(arithmetic);
  }

  boolean shifts() {
    return operation == Operation.SHIFT_LEFT || operation == Operation.SHIFT_RIGHT;
  }

  /** Returns whether it takes two 16-bit values, so that there are 2^32 inputs. */
  boolean takesPairs() {
    return operation.arity() == 2 && !shifts();
  }

  List<SourceFile> sources() {
    return Routines.files(symbol()).entrySet().stream()
        .map(f -> new SourceFile(f.getKey(), f.getValue()))
        .toList();
  }

  Image image() {
    return ProgramLoader.assemble(Chip.ATMEGA32, sources());
  }

  Subroutine routine() {
    return function(image(), symbol(), operation.arity());
  }

  /** Returns the function at a label, of so many 16-bit arguments, as avr-gcc calls it. */
  static Subroutine function(Image image, String label, int arity) {
    return new Subroutine(
        image,
        image.address(label),
        Convention.avrGcc(image.mcu(), Collections.nCopies(arity, 2), 2));
  }

  /** Returns how many LSB these bits lie above the real result, or NaN where there is none. */
  double error(int a, int b, int bits) {
    double one = 1 << format().fractionBits();
    double exact = operation.exact(a / one, shifts() ? b : b / one);
    return bits - exact * (1 << operation.resultFormat(arithmetic.format()).fractionBits());
  }

  @Override
  public String toString() {
    Mode mode = arithmetic.mode();
    return "%s %s %s %s".formatted(operation, format(), mode.rounding(), mode.overflow());
  }
}
