package fixlab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.TextFile;
import fixlab.engine.file.AtomicFile;
import fixlab.engine.file.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Installs the folder that makes the kernel known to Jupyter. It has its own jar, so it outlives
 * the checkout.
 */
final class KernelSpec {
  static final String NAME = "fixlab";

  // By name: the kernel is another module's, which shares the jar with this one.
  private static final String MAIN = "fixlab.kernel.internal.jupyter.KernelMain";
  private static final String JAR = "fixlab.jar";
  private static final int WARNS_OF_UNSAFE = 24;

  private KernelSpec() {}

  /** Installs or updates the kernel under one of Jupyter's data folders; returns its own folder. */
  static Path install(Path dataFolder) {
    requireJShell();
    Path folder = dataFolder.resolve("kernels").resolve(NAME).toAbsolutePath();
    try {
      String json = describe(existing(folder.resolve("kernel.json")));
      Files.createDirectories(folder);
      Path jar = folder.resolve(JAR);
      Path running = RunningJar.path("the kernel");
      if (!Files.exists(jar) || Files.mismatch(running, jar) >= 0) {
        AtomicFile.write(jar, Files.readAllBytes(running));
      }
      AtomicFile.write(folder.resolve("kernel.json"), json.getBytes(UTF_8));
      return folder;
    } catch (IOException e) {
      throw new BadInputException(
          "cannot install the kernel in " + folder + " (" + e + "); choose another --prefix", e);
    }
  }

  private static void requireJShell() {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new BadInputException(
          "the Java in "
              + System.getProperty("java.home")
              + " lacks jdk.jshell, which the kernel needs; install a full JDK, not a JRE");
    }
  }

  /** Returns an earlier installation, whose settings are kept. Anyone else's is left alone. */
  private static Map<Object, Object> existing(Path file) {
    if (!Files.exists(file)) {
      // IJava would die of the SIGINT that Jupyter sends by default.
      return new LinkedHashMap<>(
          Json.object(
              "display_name", "fixlab (Java)", "language", "java", "interrupt_mode", "message"));
    }
    if (Json.parse(TextFile.read(file)).orElse("") instanceof Map<?, ?> spec
        && spec.get("argv") instanceof List<?> argv
        && argv.stream().anyMatch(word -> String.valueOf(word).startsWith("fixlab.kernel"))) {
      return new LinkedHashMap<>(spec);
    }
    throw new BadInputException(
        file + " exists and is not fixlab's; move it away, or use --prefix");
  }

  private static String describe(Map<Object, Object> spec) {
    List<String> argv = new ArrayList<>();
    argv.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // IJava encodes a cell's output in the default charset, and decodes it as UTF-8.
    argv.add("-Dfile.encoding=UTF-8");
    if (Runtime.version().feature() >= WARNS_OF_UNSAFE) {
      // Tablesaw's ClassGraph uses it, and the warning would land in a cell.
      argv.add("--sun-misc-unsafe-memory-access=allow");
    }
    argv.addAll(List.of("-cp", "{resource_dir}/" + JAR, MAIN, "{connection_file}"));
    spec.put("argv", argv);
    return Json.text(spec);
  }
}
