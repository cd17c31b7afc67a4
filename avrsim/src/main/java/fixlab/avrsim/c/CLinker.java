package fixlab.avrsim.c;

import fixlab.avrsim.chip.Image;
import fixlab.avrsim.chip.Reach;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.interpret.StartUp;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.load.Prototype;
import fixlab.avrsim.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Links object files with avr-gcc, to an image that knows its source lines. */
final class CLinker {
  private static final int SRAM_IN_ELF = 0x800000;
  private static final String ELF = "program.elf";

  /**
   * Debugging information puts the code that the linker drops at address 0. So lines are looked up
   * in a copy of the program that lies this much higher.
   */
  private static final int LIFT = 0x8000;

  private static final String NO_COPYING =
      "-Wl,--defsym=__do_copy_data=0,--defsym=__do_clear_bss=0";

  private static final Pattern PLACE =
      Pattern.compile("(.*):([1-9]\\d{0,8})(?: \\(discriminator.*)?");

  private static final Pattern TWICE = Pattern.compile("multiple definition of `([^'(]+)");
  private static final Pattern UNDEFINED = Pattern.compile("undefined reference to `([^']+)'");

  private final CBuild build;
  private final Image below;
  private final String name;
  private List<ObjectFile> objects;
  private final List<String> options = new ArrayList<>();
  private final Map<String, Integer> borrowed = new TreeMap<>();

  /**
   * Prepares to link above an image.
   *
   * @param name what messages call the program
   */
  CLinker(CBuild build, Image below, String name, List<ObjectFile> objects) throws IOException {
    this.build = build;
    this.below = below;
    this.name = name;
    this.objects = new ArrayList<>(objects);
    if (objects.stream().anyMatch(object -> object.hasSection("\\.init[0-9]"))) {
      this.objects.add(build.assemble(StartUp.FRAME, false));
    }
  }

  /** Lets the objects call the labels of the image below, where they define no such name. */
  CLinker borrowing() throws IOException {
    List<CBuild.ObjectSymbol> all = new ArrayList<>();
    for (ObjectFile object : below.symbols().isEmpty() ? List.<ObjectFile>of() : objects) {
      all.addAll(build.symbols(object.name(), false));
    }
    all.stream()
        .filter(symbol -> symbol.kind() == 'U' && below.symbols().containsKey(symbol.name()))
        .forEach(symbol -> borrowed.put(symbol.name(), below.address(symbol.name())));
    all.stream()
        .filter(symbol -> symbol.kind() == 'T')
        .forEach(symbol -> borrowed.remove(symbol.name()));
    return this;
  }

  /** Links everything. */
  LinkedProgram whole() throws IOException {
    Image image = described(link(), 0);
    return new LinkedProgram(image, prototypes(), image.flashBytes());
  }

  /** Links what a symbol reaches. The rest, such as a test driver, need not link. */
  LinkedProgram reachedFrom(String symbol) throws IOException {
    options.add("-Wl,--gc-sections,-e," + symbol);
    List<ObjectFile> all = objects;
    List<ObjectFile> bare = withoutConstructors();
    objects = bare;
    Image image = linkReached(symbol);
    if (image.data().length == 0) {
      // The start-up code that a driver's variables have called for has nothing left to do.
      options.add(NO_COPYING);
      image = link();
    }
    int flashBytes = image.flashBytes();
    if (image.data().length > 0 && !bare.equals(all)) {
      try {
        objects = all;
        image = linkReached(symbol);
      } catch (BadInputException e) {
        objects = bare;
        image = unconstructed(image, e);
      }
    }
    return new LinkedProgram(lifted(image), prototypes(), flashBytes);
  }

  private List<ObjectFile> withoutConstructors() throws IOException {
    List<ObjectFile> bare = new ArrayList<>();
    for (ObjectFile object : objects) {
      bare.add(
          object.hasSection("\\.[cd]tors")
              ? build.assemble(
                  object
                      .assembly()
                      .replaceAll("(\\.section\\s+)\\.[cd]tors", "$1.text.unused")
                      .replaceAll("\\.global\\s+__do_global_[cd]tors", ""),
                  object.isHandWritten())
              : object);
    }
    return bare;
  }

  private static Image unconstructed(Image image, BadInputException cause) {
    Matcher missing = UNDEFINED.matcher(String.valueOf(cause.getMessage()));
    if (!missing.find()) {
      throw cause;
    }
    return image.withUnsetData(
        "a variable that a constructor may set, and the constructors need %s; add the file that defines it"
            .formatted(missing.group(1)));
  }

  /** Forgives a name that is defined twice, as main often is, or nowhere, unless it is reached. */
  private Image linkReached(String root) throws IOException {
    try {
      return link();
    } catch (BadInputException e) {
      Set<String> twice =
          TWICE
              .matcher(String.valueOf(e.getMessage()))
              .results()
              .map(found -> found.group(1))
              .collect(Collectors.toSet());
      boolean mayBeUnreached =
          !twice.isEmpty() || objects.stream().anyMatch(ObjectFile::isHandWritten);
      if (!mayBeUnreached || ToolRunner.isCut(e)) {
        throw tidied(e);
      }
      List<String> lenient =
          List.of("-Wl,--allow-multiple-definition", "-Wl,--warn-unresolved-symbols");

      options.addAll(lenient);
      String warnings = run(0);
      Image image = ProgramLoader.elf(below.mcu(), name, elf());
      if (build.symbols(ELF, true).stream()
          .anyMatch(kept -> twice.contains(kept.name().replaceFirst("\\(.*", "")))) {
        throw tidied(e);
      }
      boolean startsUp =
          objects.stream().anyMatch(object -> object.hasSection("\\.(ctors|init[0-9])"));
      if (UNDEFINED.matcher(warnings).find()
          && (startsUp || !areUnreachedCalls(warnings, lifted(image), root))) {
        throw tidied(new BadInputException(warnings.replace("warning: ", ""), e));
      }
      return image;
    }
  }

  /** Leaves out the scratch files and what is said twice, and adds the mend. */
  private BadInputException tidied(BadInputException error) {
    if (error instanceof MissingToolException) {
      return error;
    }
    String message = String.valueOf(error.getMessage()).replace(build.tool().folder() + "/", "");
    String lines =
        message
            .replaceAll("(?m)^program\\d*\\.o: ?", "")
            .lines()
            .filter(line -> !line.startsWith("collect2:"))
            .distinct()
            .collect(Collectors.joining("\n"));
    return new BadInputException(
        lines + (UNDEFINED.matcher(lines).find() ? "\nadd the file that defines it" : ""), error);
  }

  /** The linker keeps all routines of a file of assembly, and with them their calls. */
  private static boolean areUnreachedCalls(String warnings, Image image, String root) {
    Reach reach = Reach.of(image, root);
    Map<String, List<Integer>> lines =
        IntStream.iterate(0, at -> at < image.flashBytes(), at -> at + 2)
            .boxed()
            .collect(
                Collectors.groupingBy(at -> SourceStaging.quoted(image.place(at).orElse("?"))));
    return warnings
        .lines()
        .filter(line -> line.contains("undefined reference"))
        .allMatch(
            warning ->
                lines.entrySet().stream()
                    .filter(
                        line ->
                            ("/" + warning)
                                .contains(
                                    "/"
                                        + line.getKey().replaceFirst("^/", "")
                                        + ": warning: undefined"))
                    .anyMatch(line -> reach.isUnreachedJump(line.getValue())));
  }

  private Image lifted(Image image) throws IOException {
    run(LIFT);
    return described(image, LIFT);
  }

  private Image link() throws IOException {
    run(0);
    return ProgramLoader.elf(below.mcu(), name, elf());
  }

  /** Returns the linker's warnings. */
  private String run(int lift) throws IOException {
    List<String> words = new ArrayList<>(List.of("-nostartfiles", "-Wl,--defsym=__heap_end=0"));
    objects.forEach(object -> words.add(object.name()));
    words.addAll(List.of("-lm", "-o", ELF));
    words.addAll(options);
    borrowed.forEach(
        (label, address) -> words.add("-Wl,--defsym=" + label + "=" + (address + lift)));
    if (below.flashBytes() + lift > 0) {
      int variables = SRAM_IN_ELF + below.mcu().sramStart() + below.data().length;
      words.add("-Wl,-Ttext=0x" + Integer.toHexString(lift + ((below.flashBytes() + 1) & ~1)));
      words.add("-Wl,-Tdata=0x" + Integer.toHexString((variables + 1) & ~1));
    }
    if (lift > 0) {
      words.add("-Wl,--defsym=__TEXT_REGION_LENGTH__=" + 2 * lift);
    }
    return build.gcc(words);
  }

  private byte[] elf() {
    return TextFile.bytes(build.tool().folder().resolve(ELF));
  }

  private Map<String, Prototype> prototypes() {
    return ProgramLoader.prototypes(below.mcu(), elf());
  }

  /** Returns an image with its source lines, from the file that was linked last. */
  private Image described(Image image, int lift) throws IOException {
    String addresses =
        IntStream.range(0, image.flashBytes() / 2)
            .mapToObj(word -> Integer.toHexString(lift + 2 * word) + "\n")
            .collect(Collectors.joining());
    List<String> answers =
        build.tool().run(addresses, List.of("avr-addr2line", "-e", ELF)).lines().toList();
    Map<String, String> files = new HashMap<>();
    String scratch = SourceStaging.quoted(build.tool().folder().toString()) + "/";
    build.texts().keySet().forEach(file -> files.put(SourceStaging.quoted(file), file));
    Map<Integer, String> places = new HashMap<>();
    for (int word = 0; word < answers.size(); word++) {
      Matcher place = PLACE.matcher(SourceStaging.quoted(answers.get(word)).replace(scratch, ""));
      if (place.matches() && files.containsKey(place.group(1))) {
        places.put(2 * word, files.get(place.group(1)) + ":" + place.group(2));
      }
    }
    return image.withSource(places, build.texts()).over(below);
  }
}
