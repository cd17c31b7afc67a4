package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.dsl.Signal;
import fixlab.testkit.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables of cases a slash ends a line, and an arrow is a tab. */
class SignalFileTest {
  @TempDir Path folder;

  private Path csv(String text) throws IOException {
    return Files.writeString(
        folder.resolve("in.csv"),
        text.replace("N/A", "N?A").replace('/', '\n').replace("N?A", "N/A").replace('→', '\t'));
  }

  private static Command.Result filter(Path file, String... more) {
    return Fixlab.run(
        Stream.concat(
                Stream.of("filter", "--b", "1", "--csv", "--input", file), Arrays.stream(more))
            .toArray());
  }

  private static List<String> samples(Command.Result result) {
    assertThat(result.status()).as(result.err()).isZero();
    return Fixlab.rows(result.out()).stream().map(row -> row.get("x")).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x/0.5/-1.25/2/",
        "0.5/-1.25/2",
        "0,5/-1,25/2",
        "volts/0,50/-1,25/2,00",
        "\"0,5\"/\"-1,25\"/\"2\"",
        "t,x/0,0.5/1,-1.25/2,2",
        ",x/0,0.5/1,-1.25/2,2",
        "t, X /0, +0.5/1, −1.25/2, 2E+00",
        "t;x/0,1;0,5/0,2;-1,25/0,3;2",
        "t,x/0,\"0,5\"/1,\"-1,25\"/2,2",
        "t→X (V)/0→.5/1→-1.25/2→2.",
        "t→x/0→0,5/1→-1,25/2→2",
        "t,x/s,-/0,0.5/1,-1.25/2,2",
        "sep=;/t;x/0;0,5/1;-1,25/2;2",
        "Bench 3, channel A; run 2//x/0.5//-1.25/2//",
        "Bench 3, channel A/0,5/-1,25/2",
        "Capture;;/;;/t;x;/0;0,5;/;;/1;-1,25;/2;2;",
        "Record Length,3/Axis,X/Units,V//TIME,x/s,Volt/0,0.5/1e-3,-1.25/2e-3,2",
        "# t x/0 0.5/1   -1.25/# paused/2 2",
        "# x/5.0e-01/-1.25e+00/2.0e+00",
        ",0.5/,-1.25/,2",
        "x,note/0.5,\"a, b; c\"/-1.25,\"two/lines\"/2,",
        "x/0x0080/0xfec0/0x0200"
      })
  void readsAsPeopleSave(String text) throws IOException {
    assertThat(samples(filter(csv(text)))).containsExactly("0.5", "-1.25", "2");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "windows-1252, false"
  })
  void readsEveryEncoding(String charset, boolean mark) throws IOException {
    String text = (mark ? "\ufeff" : "") + "x;Höhe µ\r\n1;0,5\r\n";
    Path file = Files.write(folder.resolve("in.csv"), text.getBytes(charset));

    assertThat(samples(filter(file))).containsExactly("1");
    assertThat(samples(filter(file, "--column", "höhe µ"))).containsExactly("0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t,CH1/0,1/1,2                          | ch1
          0,1/1,2                                | 2
          Length,2/TIME,CH1/0.0,1/0.1,2          | 2
          x-axis,1/second,Volt/-1E-3,1/+0E-3,2   | 2
          x-axis,1/second,Volt/-1E-3,1/+0E-3,2   | name:1
          ,0,1/0,5,1/1,6,2                       | name:1
          ,0,1/1,5,7/2,6,8                       | number:1
          0/1/2                                  | 0
          Time base  CH 1/0.0  1/0.1  2          | ch 1
          X,CH1,Start/Sequence,Volt,-6e-3/0,1/1,2 | CH1
          """)
  void aColumnIsChosenByNameOrNumber(String text, String column) throws IOException {
    assertThat(samples(filter(csv(text), "--column", column))).containsExactly("1", "2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Title//x/1/200      | in.csv: row 5: 200 does not fit 8:8
          x/abc/1             | row 2: 'abc' is not a number
          NaN/1/2             | row 1: 'NaN' is not a number
          N/A/1/2             | row 1: 'N/A' is not a number
          1.2.3/1/2           | row 1: '1.2.3' is not a number
          x/1/#N/A/2          | row 3: '#N/A' is not a number
          x/1/1e999           | row 3: Infinity does not fit
          t,x/0,1/1,/2,3      | row 3: column 2 is empty
          t,x/0,1,5/1,2,5     | row 2: there are 3 cells, not 2
          x/0.5/1,5           | row 2 has a decimal point and row 3 a decimal comma
          1,5/2,5             | row 1: 1,5 may be two columns or one number
          u,v/0,1.5           | has no column named x; it has 'u', 'v'; choose one with --column
          0.1,1.5             | it has 2 columns and no header
          x,x/1,2.5           | columns 1 and 2 are both named x
          x,n/1,"a/2,b/3,c    | row 2: a quote is never closed
          x                   | has a header but no samples
          ``                  | has no rows of numbers
          """)
  void whatCannotBeReadIsNamed(String text, String message) throws IOException {
    Command.Result result = filter(csv(text));

    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void evalTakesAFilesRowsWithEveryValueOfTheOtherInputs() throws IOException {
    Path file = csv("B,note,a/1,one,2/3,two,4");
    Command.Result result = Fixlab.run("eval", "a*b + k", "--input", file, "k=0,10", "--csv");

    assertThat(Fixlab.rows(result.out()))
        .extracting(row -> row.get("avr"))
        .containsExactly("2", "12", "12", "22");
    assertThat(Fixlab.run("eval", "a*c", "--input", file).err()).contains("has no column named c;");
    assertThat(Fixlab.run("eval", "a*b", "--input", csv("a,b/1,2/3,4"), "--csv").out())
        .contains("\n3,4,12,");
  }

  @Test
  void evalTakesASingleColumnOnlyIfItHasNoOtherName() throws IOException {
    assertThat(Fixlab.run("eval", "2*k", "--input", csv("1/3"), "--csv").out()).contains("\n3,6,");
    assertThat(Fixlab.run("eval", "2*k", "--input", csv("time/1/3")).err())
        .contains("has no column named k; it has 'time'");
  }

  @Test
  void soundGoesThroughAFilterAndBack() throws IOException {
    Path in = folder.resolve("in.wav");
    Path out = folder.resolve("out.wav");
    Signal.of(Map.of("rate", 8000), List.of(0.25, -0.5, 0.75)).save(in);
    Command.Result result =
        Fixlab.run("filter", "--b", "2", "--input", in, "--scale", "16", "--wav", out, "--csv");

    assertThat(Signal.read(out)).containsExactly(0.5, -1.0, 32767 / 32768.0);
    assertThat(result.err()).contains("clips 1 sample beyond full scale, first sample 2");
    assertThat(filter(in, "--scale", "200").err()).contains("in.wav: sample 2: 150 does not fit");
    assertThat(filter(in, "--rate", "100").err()).contains("is sampled at 8000 Hz");
  }

  @Test
  void aRecordingIsNotOverwrittenAndADamagedOneIsRefused() throws IOException {
    Path whole = folder.resolve("whole.wav");
    Signal.noise(Map.of("rate", 8000)).save(whole);
    byte[] bytes = Files.readAllBytes(whole);
    Path mine = Files.write(folder.resolve("mine.wav"), bytes);

    assertThat(filter(whole, "--wav", mine.toString()).err()).contains("--force");
    assertThat(mine).hasBinaryContent(bytes);
    assertThat(filter(Files.write(mine, Arrays.copyOf(bytes, 100))).err()).contains("is cut short");
    for (int at = 4; at < 44; at++) {
      for (int value : List.of(0, 0xff)) {
        byte[] damaged = bytes.clone();
        damaged[at] = (byte) value;
        assertThat(filter(Files.write(mine, damaged)).err())
            .as("byte " + at)
            .doesNotContain("fixlab failed");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x/0.25/0.5                                     |   | ``
          0.25/0.5                                       |   | ``
          t (s)  x (V)  y (V)/0.0  0.25  7/0.1  0.5  8   |   | took column 2 ('x (V)'); took 10 Hz from column 't (s)'
          time stamp  x/0.0  0.25/0.1  0.5               |   | took column 2 ('x'); took 10 Hz from column 'time stamp', as seconds
          "x" "y"/"1" 0.25 7/"2" 0.5 8                   |   | took column 2 ('x')
          "x"→"y"/"7"→0.25→7/"3"→0.5→8                   |   | took column 2 ('x')
          "x","y"/"a",0.25,7/"b",0.5,8                   |   | took column 2 ('x')
          x;y/1;0,25;7/2;0,5;8                           |   | took column 2 ('x')
          "V1"/"1" 0.25/"2" 0.5                          |   | took column 2 ('V1')
          "","x"/"1",0.25/"2",0.5                        |   | took column 2 ('x')
          ,0/0,0.25/1,0.5                                |   | took column 2 ('0')
          ,volts/2026-01-01,0.25/2026-01-02,0.5          |   | took column 2 ('volts')
          0,1,2/0.25,1.5,7.5/0.5,2.5,8.5                 | 0 | ``
          X,CH1,Start,Increment,/Sequence,Volt,-1.2e-03,2.0e-06,/0,2.5e-01,/1,5.0e-01, | | took column 2 ('CH1'); skipped row 2
          X,CH1,/Second,Volt,/-1e-3,0.25,/0,0.5,         |   | took column 2 ('CH1'); took 1000 Hz from column 'X'; skipped row 2
          Record Length,4,,-0.002,0.25,/,,,0.000,0.5,    | 5 | ``
          Length,2,,Source,CH1/Step,1,,Second,Volt/Unit,V,,0,0.25/,,,1,0.5 | CH1 | skipped row 2
          t,x,,/0,0.25,,/1,0.5,mean,0.4                  |   | took column 2 ('x'); took no sample rate from column 't', which names no unit, as time (ms) would
          ,0.25/1,0.5                                    | 2 | ``
          0.25,start/0.5                                 | 1 | ``
          Bench 3/run 2//x/0.25/# paused/0.5             |   | skipped rows 1-2, 6
          a.txt   1 channel (mono)/Sample Rate: 8000 Hz. Sample values on linear scale./Length processed: 2 samples 0.00025 seconds.///0.25000/0.50000 | | skipped rows 1-3
          Sample Rate: 8000 Hz.  Sample values on linear scale.///1→0.25000/2→0.50000 | 2 | skipped row 1
          """)
  void exportsGiveTheirSamplesAndSayWhatWasChosen(String text, String column, String note)
      throws IOException {
    Path file = csv(text);
    Command.Result result = column == null ? filter(file) : filter(file, "--column", column);
    assertThat(samples(result)).containsExactly("0.25", "0.5");
    assertThat(result.err().strip()).isEqualTo(note.isEmpty() ? "" : file + ": " + note);
    if (column == null && !text.matches(".*(CH1|volts).*")) {
      assertThat(samples(Fixlab.run("eval", "x", "--csv", "--input", file)))
          .containsExactly("0.25", "0.5");
    }
  }

  @Test
  void aZeroOnTopMayBePandasHeader() throws IOException {
    Path either = csv("0/0.25/1.0");
    assertThat(filter(either).err())
        .contains("number:1 to read the row, or --column name:0 to skip it");
    assertThat(samples(filter(either, "--column", "number:1"))).containsExactly("0", "0.25", "1");
    Command.Result unsure = filter(csv("0/0.25/0.5"));
    assertThat(samples(unsure)).containsExactly("0", "0.25", "0.5");
    assertThat(unsure.err()).contains("took row 1 as a sample", "--column name:0");
    assertThat(samples(filter(csv("0.25,0.5,0.75,")))).containsExactly("0.25", "0.5", "0.75");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x-axis,1,2/second,Volt,Volt/0,1,2    | 1 | row 1: 1 is the name of column 2, and the number of column 1 ('x-axis')
          ,0,1/0,0.5,1.5/1,0.5,2.5             | 1 | write name:1 or number:1
          ,0,1/0,0.5,1.5/1,0.5,2.5             |   | it has '', '0', '1'
          X,CH1,CH2/Sequence,Volt,Volt/0,1,2   |   | it has 'X', 'CH1', 'CH2'
          Length,4,,-0.002,0.25,/,,,0.000,0.5, |   | numbers in columns 4 and 5
          time stamp x y/0.0 1.5 7             |   | the headings 'time', 'stamp', 'x', 'y' stand over 3 columns
          x→y/5→1.5→7/9→2.5→8                  |   | the headings 'x', 'y' stand over 3 columns
          t,x/0,"1,000"/1,750                  |   | may mark decimals or thousands
          x/""/0.5                             |   | row 2: '""' is not a number
          x/(0.25)/0.5                         |   | row 2: '(0.25)' is not a number
          1.0e-03 */0.25/0.5                   |   | is not a number
          t,A/(ms),(V)//-0.1,∞/0,0.5           | 2 | row 4: '∞' is not a number
          t,x/0,0.25/1,0.5/Mean,0.375          |   | row 4: it starts with 'Mean'
          3,7/1,25,7/2,50,8/3,75,9             | 2 | row 1: it has fewer cells
          Source,CH1,,0.0,0.25/Units,V,,0.1,0.5/,,,0.2,1 | CH1 | numbers in columns 4 and 5
          t x y/0 1.5 7/1 8                    |   | row 3: there are 2 cells, not 3
          Sample Rate: 8000 Hz. Sample values on dB scale.//-12.0/-6.0 | | export it with the scale Linear
          Left and right channels on alternate lines.//0.25/0.5        | | on the same line
          """)
  void anExportThatIsNotClearIsRefused(String text, String column, String message)
      throws IOException {
    Command.Result result =
        column == null ? filter(csv(text)) : filter(csv(text), "--column", column);
    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "664c614300, is FLAC, as WAV",
    "464f524d0000000041494646, is AIFF, as WAV",
    "49443303, is MP3, as WAV",
    "504b03041400786c2f, xlsx, save the sheet as CSV",
    "1f8b08, an archive, unpack it",
    "934e554d5059, NumPy, savetxt"
  })
  void anotherFormatGetsItsOwnAdvice(String hex, String kind, String mend) throws IOException {
    assertThat(filter(Files.write(folder.resolve("in"), HexFormat.of().parseHex(hex))).err())
        .contains(kind, mend);
  }

  @Test
  void readsAnExtensibleWavWithALongFormatAndOtherChunks() throws IOException {
    String format =
        "feff 0200 401f0000 80bb0000 0600 1800 1900 1800 03000000 0100 000000001000800000aa00389b71 000000";
    String hex =
        "52494646 00000000 57415645 4a554e4b 01000000 0000 666d7420 2b000000 "
            + format
            + " 00 64617461 0c000000 000020 0000c0 000040 000000 4c495354 00000000";
    Path file =
        Files.write(folder.resolve("in.wav"), HexFormat.of().parseHex(hex.replace(" ", "")));
    assertThat(samples(filter(file, "--column", "left"))).containsExactly("0.25", "0.5");
    assertThat(samples(filter(file, "--column", "2"))).containsExactly("-0.5", "0");
  }

  @Test
  void aFileLargerThanTheHeapIsRead() throws IOException {
    Path file = folder.resolve("wide.csv");
    try (var out = Files.newBufferedWriter(file)) {
      out.write("x,remark\n");
      for (int row = 0; row < 8000; row++) {
        out.write("0.5," + "µ".repeat(5000) + "\n");
      }
    }
    assertThat(
            Fixlab.jvm(Main.class, "eval", "x", "--summary", "--input", file)
                .with("JDK_JAVA_OPTIONS", "-Xmx48m -XX:TieredStopAtLevel=1")
                .output())
        .contains("8,000");
  }
}
