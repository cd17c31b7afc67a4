package fixlab.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import fixlab.cli.Fixlab;
import fixlab.testkit.Command;
import fixlab.testkit.MadeUpClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of {@code fixlab grade} on downloads share. */
abstract class GradingTest {
  static final byte[] RIGHT = SmallLabs.HALF_RIGHT.getBytes(UTF_8);
  static final byte[] UNSIGNED = SmallLabs.HALF_UNSIGNED.getBytes(UTF_8);

  @TempDir Path folder;
  Path lab;
  Path download;
  Path out;

  @BeforeEach
  void layOut() throws IOException {
    lab = SmallLabs.write(folder, SmallLabs.HALF);
    download = folder.resolve("download.zip");
    out = folder.resolve("out");
  }

  /** Zips files with these names: wrong on negative inputs where a name starts with a minus. */
  void zip(String... names) throws IOException {
    Files.write(download, MadeUpClass.zip(files(names)));
  }

  static Map<String, byte[]> files(String... names) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    for (String name : names) {
      byte[] code = name.startsWith("-") ? UNSIGNED : RIGHT;
      files.put(
          name.replaceFirst("^-", ""),
          name.endsWith(".zip") ? MadeUpClass.zip(Map.of("half.S", code)) : code);
    }
    return files;
  }

  Command.Result attempt(Object... more) {
    Object[] words = {"grade", lab, download, "-o", out};
    return Fixlab.run(Stream.of(words, more).flatMap(Arrays::stream).toArray());
  }

  Command.Result grade(Object... more) {
    Command.Result result = attempt(more);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  String refusal(Object... more) {
    Command.Result result = attempt(more);
    assertThat(result.status()).as(result.out()).isEqualTo(2);
    assertThat(out).doesNotExist();
    return result.err();
  }

  String text(String file) throws IOException {
    return Files.readString(out.resolve(file));
  }

  /** Returns {@code id: total} for each row of the grades. */
  List<String> totals() throws IOException {
    return Fixlab.rows(text("grades.csv")).stream()
        .map(row -> row.get("student") + ": " + row.get("total"))
        .toList();
  }

  Map<String, String> feedback() throws IOException {
    Map<String, String> pages = new TreeMap<>();
    try (ZipFile zip = new ZipFile(out.resolve("feedback.zip").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        pages.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
    return pages;
  }
}
