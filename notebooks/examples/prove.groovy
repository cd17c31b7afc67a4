// Checks a multiply in a file, as a build script would: the exit status is 1 if it is wrong.
//
//     ./fixlab run notebooks/examples/prove.groovy [FILE LABEL]

def (file, label) = args ?: ['notebooks/examples/mul88.S', 'mul88']
def corners = [-128, -1, -0.00390625, 0, 0.00390625, 1, 127.99609375]

println verify(file, label, a: corners) { a * b }
println verify(file, label, a: random(100)) { a * b }
