// Finds the 8:8 constant that multiplies by a number with the least worst error, and its cycles.
//
//     ./fixlab run notebooks/examples/best-constant.groovy [NUMBER]

def number = args ? args[0].toBigDecimal() : 0.7071
def inputs = -100..100

(-1..2).collect { Fix88.ofBits(number.fix88.bits() + it) }.each { k ->
  def table = avr(x: inputs) { x * k }
  def worst = table.collect { row -> (row.getDouble('avr') - number * row.getDouble('x')).abs() }.max()
  printf 'x * %-10s  %s  worst error %.4f  %.0f cycles%n', k, k.toHexString(), worst, table.intColumn('cycles').max()
}
