package fixlab.engine.option;

import static fixlab.engine.option.OptionTable.FORMAT;
import static fixlab.engine.option.OptionTable.IN;
import static fixlab.engine.option.OptionTable.ROUNDING;
import static fixlab.engine.option.OptionTable.SEED;
import static fixlab.engine.option.OptionTable.TRACE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.chip.Chip;
import fixlab.compiler.graph.Typing;
import fixlab.engine.command.Syntax;
import fixlab.engine.command.Words;
import fixlab.fixcore.Fix412;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void theShellAndGroovyGiveTheSameSettings() {
    Options words =
        Syntax.of("test", "")
            .with(OptionTable.SETTINGS)
            .parse(
                List.of(
                    "--format=4:12", "--rounding", "NEAREST", "--mcu", "atmega328p", "--seed", "7"),
                "")
            .orElseThrow();
    Options named =
        Options.of(
            Map.of(
                "format",
                Fix412.class,
                "rounding",
                Rounding.NEAREST,
                "mcu",
                Mcu.ATMEGA328P,
                "seed",
                7),
            OptionTable.SETTINGS);

    assertThat(Settings.of(words))
        .isEqualTo(Settings.of(named))
        .isEqualTo(
            new Settings(
                new Typing(new Arithmetic(Format.FIX412, Mode.DEFAULT.with(Rounding.NEAREST))),
                Chip.ATMEGA328P,
                7));
  }

  @Test
  void aNameWithAValueOfAnotherKindIsLeftForAnInput() {
    Map<String, Object> arguments = new HashMap<>(Map.of("trace", 1.5, "in", 2, "seed", 3));

    Options options = Options.NONE.taking(arguments, List.of(TRACE, IN, SEED));

    assertThat(arguments).containsOnlyKeys("trace", "in");
    assertThat(options.get(TRACE)).isFalse();
    assertThat(options.get(SEED)).isEqualTo(3);
  }

  @Test
  void aListedOptionIsAListOneValueOrItsDefault() {
    Options options =
        Options.of(Map.of("format", List.of("8:8", Fix412.class), "seed", 1), FORMAT, SEED);

    assertThat(options.all(FORMAT)).containsExactly(QFormat.FIX88, QFormat.FIX412);
    assertThat(options.all(SEED)).containsExactly(1L);
    assertThat(options.all(ROUNDING)).containsExactly(Rounding.TRUNCATE);
  }

  @Test
  void aWrongNameOrValueIsRefusedByName() {
    assertThatThrownBy(() -> Options.of(Map.of("sed", 1), SEED))
        .hasMessage("there is no option sed; did you mean seed?");
    assertThatThrownBy(() -> Options.of(Map.of("seed", 1.5), SEED).get(SEED))
        .hasMessage("seed: expected a whole number, not 1.5");
    assertThatThrownBy(() -> Options.of(Map.of("trace", "true"), TRACE).get(TRACE))
        .hasMessageStartingWith("trace: expected true or false");
  }

  @Test
  void aLineIsSplitAtSpacesOutsideQuotes() {
    assertThat(Words.unquoted(Words.split(" \"Jo's lab.groovy\"\u00a0--task 'a b' x'")))
        .containsExactly("Jo's lab.groovy", "--task", "a b", "x'");
  }
}
