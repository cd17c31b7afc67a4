package fixlab.avrsim.c;

import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.interpret.StartUp;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import fixlab.avrsim.text.TextFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the toolchain, from C to an image that knows its source lines. */
record CBuild(ToolRunner tool, String level, Image below, IncludePolicy policy) {
  private static final int SRAM_IN_ELF = 0x800000;
  private static final String ASSEMBLY = "program.s";
  private static final String OBJECT = "program.o";
  private static final String ELF = "program.elf";
  private static final Pattern PLACE =
      Pattern.compile("(.*):([1-9]\\d{0,8})(?: \\(discriminator.*)?");

  LinkedProgram run(SourceFile source) throws IOException {
    return run(source, List.of());
  }

  /**
   * Builds for one function. If the rest does not link, as a test driver may not, it is left out.
   */
  LinkedProgram runFor(String function, SourceFile source) throws IOException {
    List<String> alone = List.of("-Wl,--gc-sections", "-Wl,-e," + function);
    LinkedProgram linked = run(source, alone);
    Image own = link(function, alone);
    if (own.data().length == 0) {
      // The start-up code that a driver's variables have called for has nothing left to do.
      String none = "-Wl,--defsym=__do_copy_data=0,--defsym=__do_clear_bss=0";
      own = link(function, Stream.concat(alone.stream(), Stream.of(none)).toList());
    }
    return new LinkedProgram(linked.image(), linked.prototypes(), own.flashBytes());
  }

  private LinkedProgram run(SourceFile source, List<String> fallback) throws IOException {
    SourceStaging staging = new SourceStaging(tool.folder(), policy);
    gcc(compilation(staging.copy(source)));
    staging.screen(source, tool.folder().resolve(ASSEMBLY));
    Path assembly = tool.folder().resolve(ASSEMBLY);
    if (Files.readString(assembly, StandardCharsets.ISO_8859_1)
        .matches("(?s).*\\.section\\s+\\.init[0-9]\\b.*")) {
      Files.writeString(assembly, StartUp.FRAME, StandardOpenOption.APPEND);
    }
    gcc(List.of("-c", ASSEMBLY, "-o", OBJECT));
    Image image;
    try {
      image = link(source.name(), placement());
    } catch (BadInputException e) {
      if (fallback.isEmpty() || e instanceof MissingToolException) {
        throw e;
      }
      image = link(source.name(), fallback);
    }
    Image whole =
        image.withSource(places(image, staging.texts().keySet()), staging.texts()).over(below);
    return new LinkedProgram(
        whole,
        ProgramLoader.prototypes(below.mcu(), TextFile.bytes(tool.folder().resolve(ELF))),
        whole.flashBytes());
  }

  private List<String> compilation(String file) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "-O" + level,
                "-gdwarf-2",
                "-ffunction-sections",
                "-fdata-sections",
                "-fno-diagnostics-show-caret",
                "-S",
                file,
                "-o",
                ASSEMBLY));
    policy
        .folder()
        .ifPresent(folder -> words.addAll(List.of("-iquote", folder.toAbsolutePath().toString())));
    if (policy.isConfined()) {
      // The same C must give the same program on any day.
      words.add("-Wno-builtin-macro-redefined");
      Stream.of("DATE", "TIME", "TIMESTAMP").forEach(name -> words.add("-D__" + name + "__=\"\""));
    }
    return words;
  }

  private List<String> placement() {
    int variables = SRAM_IN_ELF + below.mcu().sramStart() + below.data().length;
    return below.flashBytes() == 0
        ? List.of()
        : List.of(
            "-Wl,-Ttext=0x" + Integer.toHexString((below.flashBytes() + 1) & ~1),
            "-Wl,-Tdata=0x" + Integer.toHexString((variables + 1) & ~1));
  }

  private Image link(String name, List<String> options) throws IOException {
    gcc(
        Stream.concat(
                Stream.of("-nostartfiles", "-Wl,--defsym=__heap_end=0", OBJECT, "-lm", "-o", ELF),
                options.stream())
            .toList());
    return ProgramLoader.elf(below.mcu(), name, TextFile.bytes(tool.folder().resolve(ELF)));
  }

  private void gcc(List<String> words) throws IOException {
    tool.run(
        "", Stream.concat(Stream.of("avr-gcc", "-mmcu=" + below.mcu()), words.stream()).toList());
  }

  private Map<Integer, String> places(Image image, Set<String> files) throws IOException {
    String addresses =
        IntStream.range(0, image.flashBytes() / 2)
            .mapToObj(word -> Integer.toHexString(2 * word) + "\n")
            .collect(Collectors.joining());
    List<String> answers =
        tool.run(addresses, List.of("avr-addr2line", "-s", "-e", ELF)).lines().toList();
    Map<String, String> byBaseName = new HashMap<>();
    files.stream()
        .sorted()
        .forEach(
            file ->
                byBaseName.putIfAbsent(SourceStaging.quoted(file).replaceFirst(".*/", ""), file));
    Map<Integer, String> places = new HashMap<>();
    for (int word = 0; word < answers.size(); word++) {
      Matcher place = PLACE.matcher(answers.get(word));
      if (place.matches() && byBaseName.containsKey(place.group(1))) {
        places.put(2 * word, byBaseName.get(place.group(1)) + ":" + place.group(2));
      }
    }
    return places;
  }
}
