package fixlab.avrsim.internal.asm.device;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.text.Dialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The chips whose programs can run: the two that are emulated, and their kin, which have the same
 * registers at the same addresses and no more memory.
 */
public enum DeviceModel {
  ATMEGA8(Chip.ATMEGA32, 8, 1024, 512, 0x9307, Vectors.MEGA8),
  ATMEGA8535(Chip.ATMEGA32, 8, 512, 512, 0x9308, Vectors.MEGA16),
  ATMEGA16(Chip.ATMEGA32, 16, 1024, 512, 0x9403, Vectors.MEGA16),
  ATMEGA32(Chip.ATMEGA32, 32, 2048, 1024, 0x9502, Vectors.MEGA32),
  ATMEGA48(Chip.ATMEGA328P, 4, 512, 256, 0x9205, Vectors.MEGA328),
  ATMEGA88(Chip.ATMEGA328P, 8, 1024, 512, 0x930a, Vectors.MEGA328),
  ATMEGA168(Chip.ATMEGA328P, 16, 1024, 512, 0x9406, Vectors.MEGA328),
  ATMEGA328(Chip.ATMEGA328P, 32, 2048, 1024, 0x950f, Vectors.MEGA328);

  /** The interrupts in the order of their vectors: Atmel's name, then avr-libc's where needed. */
  private static final class Vectors {
    static final String MEGA8 =
        "INT0 INT1 OC2 OVF2 ICP1 OC1A OC1B OVF1 OVF0 SPI URXC UDRE UTXC ADCC ERDY ACI TWI SPMR";
    static final String MEGA16 = MEGA8.replace("SPMR", "INT2 OC0 SPMR");
    static final String MEGA32 =
        "INT0 INT1 INT2 OC2=TIMER2_COMP OVF2=TIMER2_OVF ICP1=TIMER1_CAPT OC1A=TIMER1_COMPA"
            + " OC1B=TIMER1_COMPB OVF1=TIMER1_OVF OC0=TIMER0_COMP OVF0=TIMER0_OVF SPI=SPI_STC"
            + " URXC=USART_RXC UDRE=USART_UDRE UTXC=USART_TXC ADCC=ADC ERDY=EE_RDY ACI=ANA_COMP TWI"
            + " SPMR=SPM_RDY";
    static final String MEGA328 =
        "INT0 INT1 PCI0=PCINT0 PCI1=PCINT1 PCI2=PCINT2 WDT OC2A=TIMER2_COMPA OC2B=TIMER2_COMPB"
            + " OVF2=TIMER2_OVF ICP1=TIMER1_CAPT OC1A=TIMER1_COMPA OC1B=TIMER1_COMPB"
            + " OVF1=TIMER1_OVF OC0A=TIMER0_COMPA OC0B=TIMER0_COMPB OVF0=TIMER0_OVF SPI=SPI_STC"
            + " URXC=USART_RX UDRE=USART_UDRE UTXC=USART_TX ADCC=ADC ERDY=EE_READY"
            + " ACI=ANALOG_COMP TWI SPMR=SPM_READY";
  }

  private final Chip host;
  private final int flashBytes;
  private final int sramBytes;
  private final int eepromBytes;
  private final int signature;
  private final String vectors;

  DeviceModel(
      Chip host, int flashKb, int sramBytes, int eepromBytes, int signature, String vectors) {
    this.host = host;
    this.flashBytes = flashKb * 1024;
    this.sramBytes = sramBytes;
    this.eepromBytes = eepromBytes;
    this.signature = signature;
    this.vectors = vectors;
  }

  public static DeviceModel of(Chip mcu) {
    return mcu == Chip.ATMEGA32 ? ATMEGA32 : ATMEGA328;
  }

  /** Finds a chip by a name such as {@code ATmega168PA}, whose last letters change no address. */
  public static Optional<DeviceModel> named(String name) {
    String plain = name.toUpperCase(Locale.ROOT).replaceFirst("(?<=\\d)(A|L|V|P|PA|PV)$", "");
    return Stream.of(values()).filter(chip -> chip.name().equals(plain)).findFirst();
  }

  /** Says why code for the chip of this name cannot run on an emulated one, if it cannot. */
  public static Optional<String> objection(String name, Chip mcu) {
    Optional<DeviceModel> chip = named(name);
    if (chip.isEmpty()) {
      return Optional.of(
          "the "
              + name
              + " has other registers or memory than the emulated atmega32 and atmega328p;"
              + " write for one of those");
    }
    return chip.filter(known -> known.host != mcu)
        .map(
            known ->
                "code for the " + name + " cannot run on the " + mcu + "; use --mcu " + known.host);
  }

  /** Returns the names of the chip's {@code def.inc} file. */
  public Map<String, Integer> atmelNames() {
    RegisterMap map = RegisterMap.read(host, Dialect.ATMEL);
    Map<String, Integer> names = new HashMap<>(map.registers());
    names.putAll(map.bits());
    if (this == ATMEGA16 || this == ATMEGA8535) {
      // The only bits that kindred chips have in other places.
      names.put("SM2", 7);
      names.put("SE", 6);
    }
    int words = flashBytes / 2;
    names.put("FLASHEND", words - 1);
    names.put("IOEND", host == Chip.ATMEGA32 ? 0x3f : 0xff);
    names.put("SRAM_START", host.sramStart());
    names.put("SRAM_SIZE", sramBytes);
    names.put("RAMEND", ramEnd());
    names.put("XRAMEND", 0);
    names.put("E2END", eepromBytes - 1);
    names.put("EEPROMEND", eepromBytes - 1);
    names.put("EEADRBITS", Integer.numberOfTrailingZeros(eepromBytes));
    names.put("PAGESIZE", pageBytes() / 2);
    putSignature(names, "SIGNATURE_00");
    if (this != ATMEGA48) {
      putBootSections(names, words);
    }
    int address = vectorBytes() / 2;
    for (String vector : vectors.split(" ", -1)) {
      names.put(vector.replaceFirst("=.*", "") + "addr", address);
      address += vectorBytes() / 2;
    }
    names.put("INT_VECTORS_SIZE", address);
    return names;
  }

  /** Returns what {@code <avr/io.h>} defines, each as it would follow {@code #define}. */
  public List<String> ioHeader() {
    RegisterMap map = RegisterMap.read(host, Dialect.GNU);
    List<String> defines =
        new ArrayList<>(
            List.of(
                "_AVR_IO_H_",
                "_BV(bit) (1 << (bit))",
                "_VECTOR(n) __vector_ ## n",
                "_SFR_IO8(a) ((a) + __SFR_OFFSET)",
                "_SFR_IO16(a) ((a) + __SFR_OFFSET)",
                "_SFR_MEM8(a) (a)",
                "_SFR_MEM16(a) (a)",
                "_SFR_ADDR(a) (a)",
                "_SFR_MEM_ADDR(a) (a)",
                "_SFR_IO_ADDR(a) ((a) - __SFR_OFFSET)",
                "_SFR_IO_REG_P(a) ((a) < 0x40 + __SFR_OFFSET)",
                "AVR_STATUS_ADDR 0x3f",
                "AVR_STACK_POINTER_ADDR 0x3d",
                "AVR_STACK_POINTER_LO_ADDR 0x3d",
                "AVR_STACK_POINTER_HI_ADDR 0x3e",
                "XL r26",
                "XH r27",
                "YL r28",
                "YH r29",
                "ZL r30",
                "ZH r31"));
    map.registers()
        .forEach(
            (name, at) ->
                defines.add(name + (at < 0x40 ? " _SFR_IO8(" : " _SFR_MEM8(") + at + ")"));
    Map<String, Integer> names = new HashMap<>(map.bits());
    names.put("FLASHEND", flashBytes - 1);
    names.put("RAMSTART", host.sramStart());
    names.put("RAMEND", ramEnd());
    names.put("XRAMEND", ramEnd());
    names.put("E2END", eepromBytes - 1);
    names.put("SPM_PAGESIZE", pageBytes());
    putSignature(names, "SIGNATURE_");
    int number = 1;
    for (String vector : vectors.split(" ", -1)) {
      String name = vector.replaceFirst(".*=", "") + "_vect";
      defines.add(name + " __vector_" + number);
      names.put(name + "_num", number++);
    }
    names.put("_VECTORS_SIZE", number * vectorBytes());
    names.forEach((name, value) -> defines.add(name + " " + value));
    return defines;
  }

  private static void putBootSections(Map<String, Integer> names, int words) {
    int smallest = words > 8192 ? 256 : 128;
    int largest = 8 * smallest;
    List<String> sizes = List.of("FIRST", "SECOND", "THIRD", "FOURTH");
    for (int i = 0; i < sizes.size(); i++) {
      names.put(sizes.get(i) + "BOOTSTART", words - (smallest << i));
    }
    names.put("SMALLBOOTSTART", words - smallest);
    names.put("LARGEBOOTSTART", words - largest);
    names.put("RWW_START_ADDR", 0);
    names.put("RWW_STOP_ADDR", words - largest - 1);
    names.put("NRWW_START_ADDR", words - largest);
    names.put("NRWW_STOP_ADDR", words - 1);
  }

  private void putSignature(Map<String, Integer> names, String prefix) {
    names.put(prefix + 0, 0x1e);
    names.put(prefix + 1, signature >> 8);
    names.put(prefix + 2, signature & 0xff);
  }

  private int ramEnd() {
    return host.sramStart() + sramBytes - 1;
  }

  /** An {@code rjmp} reaches all of 8 KB; larger chips leave room for a {@code jmp}. */
  private int vectorBytes() {
    return flashBytes > 8192 ? 4 : 2;
  }

  private int pageBytes() {
    return flashBytes > 8192 ? 128 : 64;
  }
}
