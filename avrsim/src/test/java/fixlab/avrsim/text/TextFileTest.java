package fixlab.avrsim.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  private static final String TEXT = "nop ; café\u00a0crème\nret\n";

  @TempDir Path folder;

  private Path save(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("a.S"), bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void readsEveryEncodingAndLineEnd(String encoding, boolean marked) throws IOException {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      String saved = (marked ? "\ufeff" : "") + TEXT.replace("\n", lineEnd);
      assertThat(TextFile.read(save(saved.getBytes(Charset.forName(encoding))))).isEqualTo(TEXT);
    }
  }

  @Test
  void anEmptyFileIsEmptyText() throws IOException {
    assertThat(TextFile.read(save(new byte[0]))).isEmpty();
  }

  @Test
  void saysWhyAFileIsNoText() {
    assertThatThrownBy(() -> TextFile.read(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> TextFile.read(folder.resolve("b.S")))
        .hasMessageContaining("b.S does not exist");
    assertThatThrownBy(() -> TextFile.read(save(new byte[] {1, 0, 0, 0, 2})))
        .hasMessageContaining("a.S is binary");
    assertThatThrownBy(() -> TextFile.read(save("{\\rtf1 nop}".getBytes(StandardCharsets.UTF_8))))
        .hasMessageContaining("is a document");
    assertThatThrownBy(() -> TextFile.read(save(new byte[(16 << 20) + 1])))
        .hasMessageContaining("limit of 16 MiB");
  }
}
