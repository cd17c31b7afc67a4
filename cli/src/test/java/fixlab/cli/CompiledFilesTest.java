package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** C, and the ELF and HEX files that avr-gcc makes of it. */
class CompiledFilesTest {
  private static final String GAIN =
      """
      #include <avr/io.h>
      #include <stdlib.h>
      struct Gain { int k; Gain(int k) : k(k) { asm volatile("" ::: "memory"); DDRB = 1; UBRRL = 3; } };
      Gain g(512);
      int *heap = (int *) calloc(2, sizeof(int)), sampled = ADC + 1;
      struct Later { Later() { heap[1] = g.k + 256; } } later;
      int lasting __attribute__((section(".noinit")));
      extern "C" int scale(int x) { return (long) x * g.k >> 8; }
      extern "C" int offset(int x) { return x + heap[1]; }
      extern "C" int unknown(int x) { return x + sampled; }
      extern "C" int garbage(int x) { return x + lasting; }
      int main() { for (;;) {} }
      """;

  private static final String TYPES =
      """
      #include <stdint.h>
      typedef const int16_t fix;
      fix whole(fix x) { return x + x; }
      float real(float x) { return x + x; }
      _Fract fract(_Fract x) { return x * x; }
      short _Accum accum(short _Accum x) { return x * x; }
      int narrow(int8_t x) { return x; }
      int32_t wide(int x) { return x; }
      int pointer(int *x) { return *x; }
      """;

  @TempDir Path folder;

  private Path build(String name, String text, String... options) throws IOException {
    Path elf = folder.resolve("a.elf");
    List<Object> words =
        new ArrayList<>(
            List.of(
                Tools.program("avr-gcc"),
                "-mmcu=atmega32",
                "-Os",
                "-o",
                elf,
                Files.writeString(folder.resolve(name), text)));
    words.addAll(List.of(options));
    Command.of(words.toArray()).output();
    return elf;
  }

  private static Command.Result call(Path file, String entry) {
    return Fixlab.run("call", file, "--entry", entry, "x=1.5", "--csv");
  }

  private static String value(Path file, String entry) {
    Command.Result result = call(file, entry);
    assertThat(result.status()).as(result.err()).isZero();
    return Fixlab.rows(result.out()).get(0).get("avr");
  }

  @Test
  void anElfStartsAsItsStartUpCodeLeavesIt() throws IOException {
    Path elf = build("g.cpp", GAIN);
    assertThat(List.of(value(elf, "scale"), value(elf, "offset"))).containsExactly("3", "4.5");
    assertThat(List.of(call(elf, "unknown").err(), call(elf, "garbage").err()))
        .allMatch(error -> error.contains("the start-up code leaves unset"));
    String early =
        "int k; __attribute__((naked, used, section(\".init5\"))) void early(void) { k = 256; }\nint f(int x) { return x + k; } int main(void) {}";
    assertThat(value(build("early.c", early), "f")).isEqualTo("2.5");
    assertThat(value(folder.resolve("early.c"), "f")).isEqualTo("2.5");
  }

  @Test
  void constructorsRunWithoutStartUpCodeToo() throws IOException {
    String text =
        "int k; __attribute__((constructor)) static void set(void) { k = 256; }\nint f(int x) { return x + k; }";
    assertThat(value(build("k.c", text, "-nostartfiles"), "f")).isEqualTo("2.5");
    assertThat(value(folder.resolve("k.c"), "f")).isEqualTo("2.5");
    assertThat(value(Files.move(build("k.c", text, "-S"), folder.resolve("k.s")), "f"))
        .isEqualTo("2.5");
  }

  @Test
  void startUpCodeThatWaitsForAPeripheralSpoilsOnlyTheVariables() throws IOException {
    Path elf =
        build(
            "g.cpp",
            GAIN.replace("DDRB = 1;", "while (PINB & 1) {}")
                + "extern \"C\" int pure(int x) { return -x; }");
    assertThat(value(elf, "pure")).isEqualTo("-1.5");
    assertThat(call(elf, "scale").err())
        .contains("that code cannot be run", "depends on a peripheral");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-gstabs", "-gdwarf-2", "-gdwarf-4"})
  void eachTypeIsReadAsWhatItIs(String debugging) throws IOException {
    Path file =
        debugging.isEmpty()
            ? build("t.c", TYPES, "-nostartfiles").resolveSibling("t.c")
            : build("t.c", TYPES, "-nostartfiles", debugging);
    assertThat(List.of(value(file, "whole"), value(file, "real"))).containsOnly("3");
    assertThat(value(file, "accum")).isEqualTo("2.25");
    assertThat(value(file, "wide")).as("the bits of 1.5 in 8:8").isEqualTo("384");
    assertThat(call(file, "fract").err()).contains("1.5 does not fit 1:15");
    assertThat(Fixlab.run("call", file, "--entry", "fract", "x=0.5").out())
        .contains("0.25", "0x2000");
    assertThat(Fixlab.run("call", file, "--entry", "narrow", "x=-3").out()).contains("0xfffd");
    assertThat(Fixlab.run("call", file, "--entry", "narrow", "x=1@8:8").err())
        .contains("has 8 bits, and 8:8 has 16");
    assertThat(call(file, "pointer").err()).contains("only numbers of up to 32 bits");
  }

  @Test
  void aFunctionWithMoreArgumentsToComeIsRefused() throws IOException {
    Tools.program("avr-gcc");
    assertThat(
            call(Files.writeString(folder.resolve("v.c"), "int f(int x, ...) { return x; }"), "f")
                .err())
        .contains("argument 2 is ...");
  }

  @Test
  void hexHasNoVariablesAndSaysSo() throws IOException {
    Path elf =
        build(
            "d.c",
            "int k = 256; int f(int x) { return x + k; } int g(int x) { return -x; } int main(void) {}");
    Path hex = folder.resolve("a.hex");
    Command.of(Tools.program("avr-objcopy"), "-Oihex", elf, hex).output();
    String symbols = Command.of(Tools.program("avr-nm"), elf).output();
    assertThat(call(hex, symbols.replaceFirst("(?s).*(\\w{8}) T f\n.*", "0x$1")).err())
        .contains("give the ELF file");
    assertThat(value(hex, symbols.replaceFirst("(?s).*(\\w{8}) T g\n.*", "$1"))).isEqualTo("-1.5");
  }

  @Test
  void anOptionsValueIsNotTakenForALevel() throws IOException {
    Path file =
        Files.writeString(folder.resolve("f.S"), "f: neg r25\n neg r24\n sbc r25, r1\n ret");
    for (String name : List.of("Out", "Os", "hx")) {
      assertThat(
              Fixlab.run("verify", file, "--entry", "f", "--against", "-" + name, name + "=1")
                  .out())
          .contains("agree");
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no signals")
  void aCompilerThatDiesOfASignalIsNamed() throws IOException {
    assertThat(
            Files.writeString(folder.resolve("avr-gcc"), "#!/bin/sh\nkill -SEGV $$\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    Path file = Files.writeString(folder.resolve("f.c"), "int f(int x) { return x; }");
    assertThat(
            Fixlab.jvm(Main.class, "call", file, "--entry", "f", "x=1")
                .with("PATH", folder)
                .run()
                .err())
        .contains("avr-gcc was ended by signal 11");
  }

  @Test
  void aTypeThatOnlyAnotherUnitDescribesIsNotRefused() throws IOException {
    Path second =
        Files.writeString(
            folder.resolve("u.c"), "#include <stdint.h>\nint16_t f(int16_t x) { return -x; }");
    assertThat(value(build("t.c", TYPES, "-nostartfiles", "-gstabs", second.toString()), "f"))
        .isEqualTo("-1.5");
  }

  @Test
  void aCppFunctionInAnElfGoesByItsPlainName() throws IOException {
    Path elf =
        build(
            "n.cpp",
            "namespace n { int neg(int x) { return -x; } int f(int x) { return x; } long f(long x) { return x; } }",
            "-nostartfiles");
    assertThat(List.of(value(elf, "neg"), value(elf, "n::neg"))).containsOnly("-1.5");
    assertThat(call(elf, "f").err()).contains("overloaded", "_ZN1n1fEi, _ZN1n1fEl");
  }

  @Test
  void aTypeIsKnownAtItsAddressToo() throws IOException {
    assertThat(
            call(
                    build("t.c", "_Fract f(_Fract x) { return x * x; }", "-nostartfiles", "-g"),
                    "0x00000000")
                .err())
        .contains("does not fit 1:15");
  }
}
