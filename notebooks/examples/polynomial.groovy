// Three ways to write one polynomial: which is closest, and which is fastest?
//
//     ./fixlab run notebooks/examples/polynomial.groovy

def coefficients = [0.1667, 0.5, 1, 1]    // exp(x) near zero, highest power first

println compare(format: Fix412, x: -1..1,
    powers: { 0.1667 * x**3 + 0.5 * x**2 + x + 1 },
    horner: { coefficients.inject { sum, c -> sum * x + c } },
    halved: { ((x / 3 + 1) * x >> 1) * x + x + 1 })
