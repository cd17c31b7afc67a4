package fixlab.cli;

import static fixlab.cli.Fixlab.groovy;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.Table;

class TablesawTest {
  @Test
  void theMostNegativeValueIsNotTakenForMissing() {
    Table table = (Table) groovy("avr(x: all) { x }");
    assertThat(table.doubleColumn("avr").countMissing()).isZero();
    assertThat(table.doubleColumn("avr").get(0)).isEqualTo(-128);
    assertThat(table.stringColumn("hex").asList())
        .startsWith("0x8000")
        .endsWith("0x7fff")
        .doesNotHaveDuplicates();
  }

  @Test
  void smallValuesPrintAndSaveInPlainDigitsAlsoAfterFiltering() {
    Table table = (Table) groovy("avr(format: Fix412, x: '0x0001,0x0002') { x }");
    for (Table each :
        new Table[] {
          table, table.first(1), table.copy(), table.sortOn("avr"), table.rejectColumns("x")
        }) {
      assertThat(each.write().toString("csv")).contains("0.000244140625").doesNotContain("E-");
      assertThat(each.print()).contains("0.000244140625").doesNotContain("E-");
      assertThat(each.toString()).contains("0.000244140625");
    }
  }

  @Test
  void columnTypesDoNotDependOnTheRows() {
    Table table = (Table) groovy("avr(x: 0) { 1 / x }");
    assertThat(table.types())
        .containsExactly(
            ColumnType.DOUBLE,
            ColumnType.DOUBLE,
            ColumnType.DOUBLE,
            ColumnType.DOUBLE,
            ColumnType.STRING,
            ColumnType.DOUBLE,
            ColumnType.DOUBLE,
            ColumnType.INTEGER,
            ColumnType.STRING);
    assertThat(table.doubleColumn("exact").isMissing(0)).isTrue();
  }

  @Test
  void aTableHoldsTwoMillionRows() {
    Table table = (Table) groovy("avr(a: 0..<32, b: 0..<1) { a - b }");
    assertThat(table.rowCount()).isEqualTo(2_097_152);
    assertThat(table.getString(2_097_151, "hex")).isEqualTo("0x1f00");
  }

  @Test
  void aTableCutFromAResultDropsTheSummaryOfTheWhole() {
    Table table = (Table) groovy("avr(x: 0..1) { x * x }");
    assertThat(table.toString()).contains("worst error");
    assertThat(table.first(100).toString())
        .contains("... 80 more rows ...")
        .doesNotContain("worst error");
  }
}
