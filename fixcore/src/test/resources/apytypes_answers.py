"""Prints APyTypes' 16 bits for each line of a file.

A line is OPERATION ROUNDING OVERFLOW FRACTION_BITS A B.
"""

import sys

from apytypes import APyFixed, OverflowMode, QuantizationMode

EXACT = {
    "ADD": lambda a, b: a + b,
    "SUBTRACT": lambda a, b: a - b,
    "MULTIPLY": lambda a, b: a * b,
    # APyTypes truncates a quotient; at 40 bits that cannot make or hide a tie.
    "DIVIDE": lambda a, b: a.cast(int_bits=a.int_bits, frac_bits=40) / b,
    "SQUARE": lambda a, b: a * a,
    "NEGATE": lambda a, b: -a,
    "ABS": lambda a, b: abs(a),
    "SHIFT_LEFT": lambda a, b: a << b.to_bits(),
    "TO_FIX88": lambda a, b: a,
    "TO_FIX412": lambda a, b: a,
}
RESULT_FRACTION_BITS = {"TO_FIX88": 8, "TO_FIX412": 12}
TOWARD_ZERO = {"DIVIDE", "NUMBER"}


def fixed(raw, bits, fraction_bits):
    return APyFixed(raw % 2**bits, bits=bits, frac_bits=fraction_bits)


def answer(operation, rounding, overflow, *numbers):
    fraction_bits, a, b = map(int, numbers)
    if operation == "NUMBER":
        exact = fixed(a, 32, b)
    else:
        exact = EXACT[operation](
            fixed(a, 16, fraction_bits), fixed(b, 16, fraction_bits)
        )
    if rounding == "nearest":
        quantization = QuantizationMode.TIES_POS
    elif operation in TOWARD_ZERO:
        quantization = QuantizationMode.TO_ZERO
    else:
        quantization = QuantizationMode.TO_NEG
    fraction_bits = RESULT_FRACTION_BITS.get(operation, fraction_bits)
    return exact.cast(
        int_bits=16 - fraction_bits,
        frac_bits=fraction_bits,
        quantization=quantization,
        overflow=OverflowMode.SAT if overflow == "saturate" else OverflowMode.WRAP,
    ).to_bits()


with open(sys.argv[1], encoding="ascii") as questions:
    print("\n".join(str(answer(*line.split())) for line in questions))
