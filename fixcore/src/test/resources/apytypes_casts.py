"""Prints APyTypes' raw integer for each line of a file: a product, cast to a format.

A line is ROUNDING OVERFLOW A A_FRACTION B B_FRACTION SIGNED INTEGER_BITS FRACTION_BITS.
"""

import sys

from apytypes import APyFixed, OverflowMode, QuantizationMode

ROUNDINGS = {
    "truncate": QuantizationMode.TO_NEG,
    "nearest": QuantizationMode.TIES_POS,
    "even": QuantizationMode.TIES_EVEN,
}


def fixed(raw, fraction_bits):
    return APyFixed(int(raw) % 2**40, bits=40, frac_bits=int(fraction_bits))


def answer(rounding, overflow, a, a_fraction, b, b_fraction, signed, whole, fraction):
    whole, fraction = int(whole), int(fraction)
    bits = whole + fraction
    product = fixed(a, a_fraction) * fixed(b, b_fraction)
    rounded = product.cast(
        int_bits=100, frac_bits=fraction, quantization=ROUNDINGS[rounding]
    )
    # APyTypes has only signed formats: an unsigned one is a signed one, shifted.
    offset = 0 if signed == "true" else 2 ** (bits - 1)
    fitted = (rounded - fixed(offset, fraction)).cast(
        int_bits=whole,
        frac_bits=fraction,
        overflow=OverflowMode.SAT if overflow == "saturate" else OverflowMode.WRAP,
    )
    raw = fitted.to_bits() % 2**bits
    return raw - (raw >> (bits - 1) << bits) + offset


with open(sys.argv[1], encoding="ascii") as questions:
    print("\n".join(str(answer(*line.split())) for line in questions))
