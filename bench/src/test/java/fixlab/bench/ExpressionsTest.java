package fixlab.bench;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Tools;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ExpressionsTest {
  @Test
  void fixlabWinsOrTiesEachOne() throws IOException {
    Tools.program("avr-gcc");

    assertThat(Expressions.run())
        .hasSizeGreaterThan(30)
        .allSatisfy(
            row ->
                assertThat(row.cycles()).as(row.toString()).isLessThanOrEqualTo(row.gccCycles()));
  }
}
