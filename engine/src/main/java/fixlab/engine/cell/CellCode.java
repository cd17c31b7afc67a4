package fixlab.engine.cell;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.compiler.graph.UserRoutine;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The machine code of a notebook's cell. It is cached for address 0, since avr-gcc is slow. */
final class CellCode implements UserRoutine.Code {
  private final CodeCell cell;
  private final String name;
  private final Map<Chip, Image> alone = new ConcurrentHashMap<>();

  CellCode(CodeCell cell, String name) {
    this.cell = cell;
    this.name = name;
  }

  String name() {
    return name;
  }

  @Override
  public Chip mcu() {
    return cell.mcu();
  }

  @Override
  public Image above(Image below) {
    return below.flashBytes() == 0
        ? alone.computeIfAbsent(below.mcu(), mcu -> cell.above(below, name).image())
        : cell.above(below, name).image();
  }
}
