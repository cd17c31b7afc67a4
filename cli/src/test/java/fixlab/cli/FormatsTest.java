package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formats as a user meets them: in the shell, in Groovy and in filters. */
class FormatsTest {
  @TempDir Path folder;

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(W",
        "tan(W",
        "asin(W",
        "acos(W",
        "atan(W",
        "exp(W",
        "log(W",
        "tanh(W",
        "atan2(W, b",
        "atan2(0.3, W",
        "hypot(W, b",
        "hypot(W, 10.1",
        "pow(W, b",
        "pow(b, W",
        "pow(W, -0.7"
      })
  void aFunctionOfAWideValueIsWithinOneLsb(String call) {
    for (String formats :
        List.of(
            "Q15 b=-3,0,0.5,7@4:4",
            "uint32 b=0,0x00000001,0.75@u0:32",
            "u0:32 b=0,1,7@uint8",
            "8:16 b=-1,0,0.25@Q7")) {
      String inputs = "a=random:100@" + formats;

      Map<String, String> summary =
          Fixlab.eval(call.replace("W", "a*b") + ", 16:16)", inputs + " --summary").get(0);

      assertThat(summary).as(formats).containsEntry("mismatch_rows", "0");
      assertThat(Double.parseDouble("0" + summary.get("unflagged_worst_error_lsb")))
          .as(formats)
          .isLessThanOrEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      adc * fix(5/1024, u0:16) ; adc=1023@uint16               ; 4.9951171875 ; 0x04fe     ;
      adc * fix(5/1024, u0:16) ; adc=1023@uint16 --result 4:28 ; 4.9951171875 ; 0x4fec0000 ;
      x / 256                  ; x=100                         ; 0.390625     ; 0x0064     ;
      1 - x*x                  ; x=0.5 --format Q15            ; 0.75         ; 0x6000     ;
      a * a                    ; a=-1 --format Q15             ; 1            ; 0x8000     ; overflow
      a * a                    ; a=-1@Q15 --overflow saturate  ; 1            ; 0x7fff     ; overflow
      a < b                    ; a=0 b=0.5 --format Q15        ; 1            ; 0x01       ;
      a ** 0                   ; a=0.5 --format u0:8           ; 1            ; 0x01       ;
      (a < b) * 0.5            ; a=0 b=0.5 --format Q15        ; 0.5          ; 0x4000     ;
      a < b                    ; a=1 b=200 --format uint8      ; 1            ; 0x01       ;
      a                        ; a=0x80000000@int32            ; -2147483648  ; 0x80000000 ;
      (a*b) >> 32              ; a=4294967295@uint32 b=0xffffffff@u0:32 --result u1:31 ; 0.9999999995343387126922607421875 ; 0x7fffffff ;
      wide(a)*a - wide(b)*c    ; a=2147483646 b=2147483645 c=2147483647 --format int32 ; 1 ; 0x00000001 ;
      a / -1                   ; a=-128@int8                   ; 128          ; 0x80       ; overflow
      a % -1                   ; a=-128@int8                   ; 0            ; 0x00       ;
      a % b                    ; a=-7.5 b=2                    ; -1.5         ; 0xfe80     ;
      a % 0                    ; a=3@uint8                     ;              ; 0x03       ; div0
      a / b                    ; a=3 b=0 --format uint8        ;              ; 0xff       ; div0
      fix(x, uint8)            ; x=255.5@u8:8 --rounding nearest --overflow saturate ; 255.5 ; 0xff ; overflow
      fix(x, uint8)            ; x=-1 --overflow saturate      ; -1           ; 0x00       ; overflow
      fix(x, int8)             ; x=2.5 --rounding even         ; 2.5          ; 0x02       ;
      x                        ; x=3.5@int8 --rounding even    ; 3.5          ; 0x04       ;
      wrap(x*25173 + 13849)    ; x=60000@uint16 --overflow saturate ; 51193   ; 0xc7f9     ;
      reinterpret(x, uint16)   ; x=-1.5                        ; 65152        ; 0xfe80     ;
      x & 6 | ~x & 1           ; x=12@uint8                    ; 5            ; 0x05       ;
      round(x) + ceil(x)       ; x=-2.5                        ; -4           ; 0xfc00     ;
      round(x * 5)             ; x=0.3 --rounding nearest      ; 2            ; 0x0200     ;
      clamp(x, -1, 200)        ; x=100                         ; 100          ; 0x6400     ;
      [1, 2, 4.5][i]           ; i=2.9                         ; 4.5          ; 0x0480     ;
      [1, 2, 1000][i]          ; i=7@uint8 --result uint16     ; 1000         ; 0x03e8     ; domain
      fix(pi/4, Q31)           ; --rounding nearest            ; 0.7853981633974483 ; 0x6487ed51 ;
      pi * round               ; pi=3 round=2                  ; 6            ; 0x0600     ;
      div(a, b, Q15)           ; a=1@uint8 b=4@int32           ; 0.25         ; 0x2000     ;
      sqrt(x, u16:16)          ; x=65536@uint32                ; 256          ; 0x01000000 ;
      x & ~(1 << 3) | 0x01     ; x=202@uint8                   ; 195          ; 0xc3       ;
      x & (3 * y)              ; x=7 y=1                       ; 3            ; 0x0300     ;
      x * pi                   ; x=-0.25@Q31                   ; -0.7853981633974483 ; 0x9b7812af ;
      x                        ; x=0x7fffffff@16:16            ; 32767.9999847412109375 ; 0x7fffffff ;
      log(x)                   ; x=0                           ;              ; 0x8000     ; domain
      exp(x)                   ; x=30000@int16                 ;              ; 0x7fff     ; overflow
      1/(1 + exp(x))           ; x=30000@int16                 ; 0            ; 0x0000     ; overflow
      floor(log2(x) + log10(y)) < 9 ; x=8 y=100                ; 1            ; 0x0100     ;
      x ** y                   ; x=-2 y=7                      ; -128         ; 0x8000     ;
      x ** 0.5                 ; x=-2                          ;              ; 0x0000     ; domain
      x ** -1                  ; x=0                           ;              ; 0x7fff     ; domain
      x ** (1/3)               ; x=27@16:16                    ; 3            ; 0x00030000 ;
      2 ** n                   ; n=7@uint8                     ; 128          ; 0x80       ;
      atan2(y, x)              ; x=0 y=0                       ; 0            ; 0x0000     ;
      hypot(x, y)              ; x=75 y=-100                   ; 125          ; 0x7d00     ;
      fix(exp(1), 4:12)        ; --rounding nearest            ; 2.718281828459045 ; 0x2b7e ;
      x + 4                    ; x=100 --format u18:-2         ; 104          ; 0x001a     ;
      y = wide(y) + x          ; x=3@uint8 --state y=0.5@16:16 ; 3.5          ; 0x00038000 ;
      """)
  void givesTheseBits(String expression, String words, String exact, String hex, String flags) {
    assertThat(Fixlab.eval(expression, words).get(0))
        .containsEntry("exact", Objects.toString(exact, ""))
        .containsEntry("hex", hex)
        .containsEntry("flags", Objects.toString(flags, ""));
  }

  @Test
  void allAndRandomFollowTheWidth() {
    assertThat(Fixlab.column("avr", "x", "x=all@uint8"))
        .hasSize(256)
        .startsWith("0")
        .endsWith("255");
    assertThat(Fixlab.column("hex", "x", "x=random:9@Q31").stream().map(hex -> hex.substring(0, 6)))
        .isEqualTo(Fixlab.column("hex", "x", "x=random:9"));
  }

  @Test
  void aNumberThatBecomesZeroDrawsAWarning() {
    assertThat(Fixlab.tryEval("x * 0.001", "x=1").err())
        .contains("warning: 0.001 becomes 0", "fix(0.001, u0:16)");
  }

  @Test
  void soDoesAQuotientOfNumbers() {
    assertThat(Fixlab.tryEval("x*(5/1024)", "x=1000 --format uint16").err())
        .contains("fix(5/1024, u0:16)");
  }

  @Test
  void exactShowsAFractionOfAnLsb() {
    assertThat(Fixlab.tryEval("a/7", "a=4294967295@uint32").out()).contains("613566756.429");
  }

  @Test
  void aColumnOfAFileTakesItsOwnFormat() throws IOException {
    Path file = Files.writeString(folder.resolve("log.csv"), "adc,g\n1023,0.0625\n");

    assertThat(Fixlab.column("avr", "adc*g", "adc=@uint16 --input " + file))
        .containsExactly("63.9375");
  }

  @Test
  void formatsAreComparedOnValuesThatAllHold() {
    assertThat(Fixlab.run("compare", "x", "x=all", "--format", "uint8,int8").err())
        .startsWith("-128 does not fit u8:0");
  }

  @Test
  void piIsReadFromAFileOnlyIfAColumnHasThatHeading() throws IOException {
    Path with = Files.writeString(folder.resolve("with.csv"), "x,pi\n2,3\n");
    Path without = Files.writeString(folder.resolve("without.csv"), "x\n2\n");

    assertThat(Fixlab.column("avr", "x*pi", "--input " + with)).containsExactly("6");
    assertThat(Fixlab.column("avr", "x*pi", "--input " + without)).containsExactly("6.28125");
  }

  @Test
  void explainSharesOutEveryCycleAndNamesTheFormats() {
    String expression = "fix(wide(a)*b + [1, 2][c], u8:8)";
    String cycles = Fixlab.column("cycles", expression, "a=1.3 b=2.7@4:12 c=1@uint8").get(0);

    assertThat(Fixlab.run("explain", expression, "a=1.3", "b=2.7@4:12", "c=1@uint8").out())
        .contains("wide 12:20", "[1, 2][c]")
        .containsPattern("(?m)^cycles +" + cycles + "$");
  }

  @Test
  void compareReadsInputsInTheFormatOfLeastRange() {
    List<Map<String, String>> rows =
        Fixlab.rows(Fixlab.run("compare", "x*x", "x=all", "--format", "16:16,Q7", "--csv").out());

    assertThat(rows)
        .extracting(row -> row.get("format") + " " + row.get("rows"))
        .containsExactly("16:16 256", "1:7 256");
  }

  @Test
  void aProofOfTooManyInputsSaysSampledAndFindsALostCarry() throws IOException {
    String sum = "f: add r22, r18\n adc r23, r19\n %s r24, r20\n adc r25, r21\n ret\n";
    Path right = Files.writeString(folder.resolve("right.S"), sum.formatted("adc"));
    Path wrong = Files.writeString(folder.resolve("wrong.S"), sum.formatted("add"));

    assertThat(
            Fixlab.run("verify", right, "--entry", "f", "--against", "a+b", "--format", "16:16")
                .out())
        .startsWith("sampled: ")
        .doesNotContain("all");
    assertThat(
            Fixlab.run("verify", wrong, "--entry", "f", "--against", "a+b", "--format", "16:16")
                .status())
        .isEqualTo(1);
  }

  @Test
  void aWideFilterOfQ15SamplesRoundsItsExactSumOnce() {
    List<Map<String, String>> rows =
        Fixlab.rows(
            Fixlab.run(
                    (Object[])
                        "filter --b 0.25,0.3 --a 1,-1.25,0.5 --format Q15 --coefficients 2:14 --wide --signal noise --samples 200 --scale 0.2 --csv"
                            .split(" "))
                .out());

    long x1 = 0;
    long y1 = 0;
    long y2 = 0;
    assertThat(rows).hasSize(200);
    for (Map<String, String> row : rows) {
      long x = (long) (Double.parseDouble(row.get("x")) * 32768);
      long y = (4096 * x + 4915 * x1 + 20480 * y1 - 8192 * y2) >> 14;
      assertThat(Double.parseDouble(row.get("avr")) * 32768).isEqualTo(y);
      x1 = x;
      y2 = y1;
      y1 = y;
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--format Q7",
        "--format uint16 --coefficients Q15",
        "--format 16:16 --wide --rounding even",
        "--format 8:16 --coefficients Q31 --overflow saturate",
        "--wide --rounding even"
      })
  void aFilterIsMeasuredInAnyFormat(String words) {
    Command.Result result =
        Fixlab.run((Object[]) ("filter --b 0.25,0.25 --a 1,-0.5 " + words).split(" "));

    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out()).contains("dead band").doesNotContain("flagged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      avr(adc: '1023@uint16') { adc * fix(5/1024, 'u0:16') }                     # [4.9921875]
      avr(adc: [1, 1023], formats: [adc: 'uint16'], result: 'uint8') { adc / 4 } # [0.0, 255.0]
      avr(a: fix(0.5, 'Q15')) { 1 - a*a }                                        # [0.75]
      avr(x: 3.25) { (x & 2) | ~x % 2 }                                          # [-1.25390625]
      avr(x: [3.5, -3.5]) { clamp(round(x), -2, 3) + ceil(x) + xor(x, x) }       # [7.0, -5.0]
      avr(i: [0, 1.5]) { [1, 2, 4][i] * pi }                                     # [3.140625, 6.28125]
      avr(x: 100, overflow: 'saturate') { def t = x + x; wrap(t + x) }           # [-28.00390625]
      avr(state: [y: 0], x: '3@uint8', steps: 2) { y = x + wide(y) * 0.5; y * y } # [9.0, 20.25]
      avr(x: 1) { def k = fix(0.5, 'Q15'); (k * k * x).fix(Fix412) }             # [0.25]
      avr(state: [y: 1000], x: [1, 2], formats: [y: '16:16']) { y += x }         # [1001.0, 1003.0]
      avr(result: 1.5, pi: 2, wide: 3) { result * pi + wide }                    # [6.0]
      """)
  void aClosureTakesAnyFormat(String code, String values) {
    assertThat(Fixlab.groovy(code + ".column('avr').asList()")).hasToString(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      1 - fix(0.75, 'Q15') * fix(0.5, 'Q15')            # 0.625
      (fix(0.5, 'Q15') * 3.fix88).type()                # wide 41:23
      fix(wide(100.fix88) * 2.25, 'u8:8').toHexString() # 0xe100
      100.fix88 / 256 + 7.5.fix88 % 2                   # 1.890625
      [fix(2, 'uint8') == 2, fix(2, 'uint8') == 2.5, fix(2, 'uint8') in [1, 2], 1.fix88 < 2.fix412] # [true, false, true, true]
      (fix(2, 'uint8') ** 3) as double                  # 8.0
      fix(6, 'uint8') ^ fix(3, 'uint8')                 # 5
      fix(1/44100, 'u-15:47').toHexString()             # 0xbe37c63a
      [5, 6][1.fix88]                                   # 6
      sqrt(fix(4, 'uint8'), 'Q15')                      # 0
      import static java.lang.Math.*; round(2.5d).class # class java.lang.Long
      pi = 3; wide = true; clamp = { a, b, c -> 7 }; [pi, wide, clamp(1, 2, 3), fix(1, 'Q7.8')] # [3, true, 7, 1]
      """)
  void valuesFollowTheSameRulesOutsideAClosure(String code, String value) {
    assertThat(Fixlab.groovy(code)).hasToString(value);
  }
}
