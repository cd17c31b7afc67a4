package fixlab.avrsim.chip;

import fixlab.avrsim.error.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A linked program: the assembler and the loaders make one, and the engines run it. */
public final class Image {
  private static final int LABELS_SHOWN = 20;

  private final Chip mcu;
  private final byte[] flash;
  private final byte[] data;
  private final Map<String, Integer> symbols;
  private final Map<Integer, String> places;
  private final Map<String, String> texts;
  private final Unset unset;

  /**
   * What is not known of SRAM when a routine is called.
   *
   * @param bytes the indices in {@link #data} whose values mean nothing
   * @param advice what a routine that depends on unset memory is told; empty for the usual
   */
  public record Unset(Set<Integer> bytes, String advice) {
    static final Unset NONE = new Unset(Set.of(), "");
  }

  /**
   * Creates an image.
   *
   * @param flash program memory from address 0 to the end of what is used
   * @param data SRAM from its start through the last static variable, with initial values
   * @param symbols the byte address of each label in flash
   * @param places {@code file:line} for the byte address of each instruction that has a source
   */
  public Image(
      Chip mcu,
      byte[] flash,
      byte[] data,
      Map<String, Integer> symbols,
      Map<Integer, String> places) {
    this(mcu, flash, data, symbols, places, Map.of(), Unset.NONE);
  }

  private Image(
      Chip mcu,
      byte[] flash,
      byte[] data,
      Map<String, Integer> symbols,
      Map<Integer, String> places,
      Map<String, String> texts,
      Unset unset) {
    this.unset = unset;
    this.mcu = mcu;
    this.flash = flash.clone();
    this.data = data.clone();
    this.symbols = Map.copyOf(symbols);
    this.places = Map.copyOf(places);
    this.texts = Map.copyOf(texts);
  }

  /** Returns the image that holds nothing. */
  public static Image empty(Chip mcu) {
    return new Image(mcu, new byte[0], new byte[0], Map.of(), Map.of());
  }

  /** Returns this image with further places, and with the text of source files by their names. */
  public Image withSource(Map<Integer, String> morePlaces, Map<String, String> moreTexts) {
    return new Image(
        mcu, flash, data, symbols, union(places, morePlaces), union(texts, moreTexts), unset);
  }

  /** Returns this image with other symbols. */
  public Image withSymbols(Map<String, Integer> others) {
    return new Image(mcu, flash, data, others, places, texts, unset);
  }

  /** Returns this image with SRAM as something has left it. */
  public Image withData(byte[] other, Unset unknown) {
    return new Image(mcu, flash, other, symbols, places, texts, unknown);
  }

  /** Returns this image with no variable known; a routine that uses one is given this advice. */
  public Image withUnsetData(String advice) {
    return withData(
        data,
        new Unset(
            IntStream.range(0, data.length).boxed().collect(Collectors.toUnmodifiableSet()),
            advice));
  }

  /** Returns this image with the one for which it left room at the start of flash and SRAM. */
  public Image over(Image below) {
    return new Image(
        mcu,
        overlay(below.flash, flash),
        overlay(below.data, data),
        union(below.symbols, symbols),
        union(below.places, places),
        union(below.texts, texts),
        new Unset(
            Stream.concat(
                    below.unset.bytes().stream(),
                    unset.bytes().stream().filter(at -> at >= below.data.length))
                .collect(Collectors.toUnmodifiableSet()),
            unset.advice().isEmpty() ? below.unset.advice() : unset.advice()));
  }

  public Chip mcu() {
    return mcu;
  }

  public byte[] flash() {
    return flash.clone();
  }

  public int flashBytes() {
    return flash.length;
  }

  /** Returns the word at a word address; erased flash reads as all ones. */
  public int word(int address) {
    return flashByte(2 * address) | flashByte(2 * address + 1) << 8;
  }

  public byte[] data() {
    return data.clone();
  }

  public Unset unset() {
    return unset;
  }

  public Map<String, Integer> symbols() {
    return symbols;
  }

  /** Returns the byte address of a label in flash, or refuses with the labels that there are. */
  public int address(String symbol) {
    Integer address = symbols.get(symbol);
    if (address == null) {
      throw new BadInputException("there is no label " + symbol + "; " + labels());
    }
    return address;
  }

  /** Returns {@code file:line} of the instruction at a byte address. */
  public Optional<String> place(int address) {
    return Optional.ofNullable(places.get(address));
  }

  /** Returns the text of a file that places name. */
  public Optional<String> text(String file) {
    return Optional.ofNullable(texts.get(file));
  }

  private static byte[] overlay(byte[] start, byte[] rest) {
    byte[] both = Arrays.copyOf(rest, Math.max(start.length, rest.length));
    System.arraycopy(start, 0, both, 0, start.length);
    return both;
  }

  private static <K, V> Map<K, V> union(Map<K, V> first, Map<K, V> second) {
    Map<K, V> both = new HashMap<>(first);
    both.putAll(second);
    return both;
  }

  private int flashByte(int address) {
    return address >= 0 && address < flash.length ? flash[address] & 0xff : 0xff;
  }

  /** Lists the user's own labels before those of the tools, which start with _ or a dot. */
  private String labels() {
    List<String> labels =
        symbols.keySet().stream()
            .sorted(
                Comparator.comparing((String label) -> label.matches("[_.].*"))
                    .thenComparing(Comparator.naturalOrder()))
            .toList();
    if (labels.isEmpty()) {
      return "the program has no labels, so give a byte address, as 0x0000";
    }
    int shown = Math.min(labels.size(), LABELS_SHOWN);
    return "the labels are "
        + String.join(", ", labels.subList(0, shown))
        + (shown < labels.size() ? " and " + (labels.size() - shown) + " more" : "");
  }
}
