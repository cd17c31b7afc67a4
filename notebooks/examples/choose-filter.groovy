// Finds the fastest way to build a low-pass that is clean enough.
//
//     ./fixlab run notebooks/examples/choose-filter.groovy CUTOFF_HZ RATE_HZ DECIBELS

def (cutoff, rate, wanted) = args.size() == 3 ? args*.toBigDecimal() : [200, 8000, 40]
def tone = Signal.sine(cutoff / 2, rate: rate, samples: 2000)

def candidates = [[Fix88, Fix412], ['truncate', 'nearest'], [false, true]].combinations { format, rounding, wide ->
  def filter = Filter.lowpass(cutoff, rate: rate, format: format, rounding: rounding, wide: wide)
  [name: "$format.simpleName, $rounding${wide ? ', wide' : ''}", snr: filter.snr(tone), rate: filter.highestRate(16e6)]
}.sort { -it.rate }

candidates.each { printf '%-24s %5.1f dB %,8d samples/s%n', it.name, it.snr, it.rate }
println "fastest with $wanted dB: " + (candidates.find { it.snr >= wanted }?.name ?: 'none')
