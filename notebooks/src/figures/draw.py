"""Draws the lectures' diagrams, and attaches each to the cell that names it.

It needs matplotlib and nbformat. A cell names a diagram as attachment:NAME.png.
"""

import base64
import io
import math
import re
from itertools import pairwise
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

BLUE, ORANGE, GREY = "#2f6fb5", "#d9730d", "#777777"
WHOLE, FRACTION, DROPPED = "#d5e5f7", "#fde3c8", "#eeeeee"
Point = tuple[float, float]


def sheet(width: float, height: float, inches: float = 7.5) -> Axes:
    axes = plt.figure(figsize=(inches, inches * height / width)).add_axes((0, 0, 1, 1))
    axes.set(xlim=(0, width), ylim=(0, height))
    axes.axis("off")
    return axes


def text(axes: Axes, x: float, y: float, words: str, **style: object) -> None:
    axes.text(x, y, words, **({"ha": "center", "va": "center"} | style))


def box(axes: Axes, x: float, y: float, width: float, words: str, fill: str) -> None:
    """Draws a box of height 1, whose left edge has its middle at (x, y)."""
    axes.add_patch(Rectangle((x, y - 0.5), width, 1, fc=fill, ec="black", lw=0.8))
    text(axes, x + width / 2, y, words)


def arrow(axes: Axes, *points: Point, colour: str = "black") -> None:
    axes.plot(*zip(*points[:-1], strict=True), color=colour, lw=1)
    style = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", points[-1], points[-2], arrowprops=style)


def adder(axes: Axes, x: float, y: float) -> None:
    axes.add_patch(Circle((x, y), 0.4, fc="white", ec="black"))
    text(axes, x, y, "+")


def bits() -> None:
    axes = sheet(17, 4)
    for place, digit in enumerate(f"{0x0180:016b}"):
        box(axes, place + 0.5, 2, 1, digit, WHOLE if place < 8 else FRACTION)
        weight = 2 ** (7 - place) if place else -128
        label = str(weight) if place < 8 else rf"$\frac{{1}}{{{2 ** (place - 7)}}}$"
        text(axes, place + 1, 3.1, label, size=10 if place < 8 else 13)
    axes.plot(8.5, 1.5, "ko")
    text(axes, 4.5, 0.8, "high byte 0x01: the integer part, signed")
    text(axes, 12.5, 0.8, "low byte 0x80: 256ths, unsigned")


def partial_products() -> None:
    axes = sheet(17, 7.6)
    rows = [("a_L b_L", 2, "mul"), ("a_H b_L", 1, "mulsu"), ("b_H a_L", 1, "mulsu")]
    for row, (product, column, name) in enumerate([*rows, ("a_H b_H", 0, "muls")]):
        y = 6 - 1.1 * row
        for at, byte in ((column, "high"), (column + 1, "low")):
            fill = (DROPPED, WHOLE, FRACTION, DROPPED)[at]
            box(axes, 4 + 3 * at, y, 3, f"{byte} byte", fill)
        text(axes, 1, y, f"${product}$", size=13)
        text(axes, 2.8, y, name, family="monospace")
    axes.plot([4, 16], [1.85, 1.85], "k")
    for at, weight in enumerate(["256", "1", "1/256", "1/65536"]):
        text(axes, 5.5 + 3 * at, 7.1, f"× {weight}")
    box(axes, 7, 1, 3, "r25", WHOLE)
    box(axes, 10, 1, 3, "r24", FRACTION)
    text(axes, 5.5, 1, "overflow", color=GREY)
    text(axes, 14.5, 1, "rounding", color=GREY)


def newton() -> None:
    _, (left, right) = plt.subplots(1, 2, figsize=(7.5, 2.9), layout="constrained")
    d = np.linspace(0.5, 1)
    left.plot(d, 1 / d, color=BLUE, label="$1/d$")
    left.plot(d, 2.9142 - 2 * d, color=ORANGE, label="$2.9142 - 2d$")
    left.set(xlabel="$d$", title="the first guess")
    left.legend()
    x, guess = np.linspace(0.7, 1.6), 0.85
    better = guess * (2 - 0.75 * guess)
    right.axhline(0, color=GREY, lw=0.8)
    right.plot(x, 1 / x - 0.75, color=BLUE, label="$1/x - d$")
    right.plot([guess, guess, better], [0, 1 / guess - 0.75, 0], "o--", color=ORANGE)
    for at, name in ((guess, "$x$"), (better, "$x'$"), (4 / 3, "$1/d$")):
        text(right, at, -0.08, name)
    right.set(title="a step from a poor guess, $d = 0.75$")
    right.legend()


def bisection() -> None:
    _, axes = plt.subplots(figsize=(7.5, 2.6), layout="constrained")
    low = 3.0
    for row in range(5):
        step = 2 ** -(row + 1)
        trial = low + step
        axes.plot([low, trial + step], [row, row], color=WHOLE, lw=9)
        fits = trial**2 <= 10
        axes.plot(trial, row, "o", color=BLUE if fits else ORANGE)
        verdict = "≤ 10, keep" if fits else "> 10, drop"
        text(axes, 4.03, row, f"{trial}² {verdict}", ha="left")
        low = trial if fits else low
    axes.axvline(math.sqrt(10), color=GREY, ls="--")
    axes.set(xlim=(2.97, 4.4), ylim=(4.6, -0.6), xticks=np.arange(3, 4.1, 0.25))
    axes.set_yticks(range(5), [f"bit {7 - row}" for row in range(5)])


def rotations() -> None:
    _, axes = plt.subplots(figsize=(4.6, 3.5), layout="constrained")
    arc, target = np.linspace(0, 0.85), math.radians(30)
    axes.plot(np.cos(arc), np.sin(arc), color=GREY, lw=0.8)
    axes.plot([0, 1.1 * math.cos(target)], [0, 0.55], "--", color=GREY)
    text(axes, 1.01, 0.57, "30°")
    tips = [complex(0.607)]
    for i in range(4):
        tips.append(tips[-1] * complex(1, 2**-i * np.sign(target - np.angle(tips[-1]))))
    for tip in tips:
        axes.plot([0, tip.real], [0, tip.imag], color=BLUE, lw=0.8)
    for start, end in pairwise(tips):
        arrow(axes, (start.real, start.imag), (end.real, end.imag), colour=ORANGE)
    for tip, name in zip(
        tips, ["start", "45°", "18.4°", "32.5°", "25.3°"], strict=True
    ):
        dx, dy = {"start": (0.08, 0.03), "25.3°": (0.1, 0), "18.4°": (0, -0.05)}.get(
            name, (0, 0.04)
        )
        text(axes, tip.real + dx, tip.imag + dy, name, size=9)
    axes.set(aspect="equal", xlim=(0, 1.1), ylim=(0, 0.76), xlabel="$x$", ylabel="$y$")


def section() -> None:
    axes = sheet(17, 7.4)
    arrow(axes, (1, 6.5), (8.1, 6.5))
    arrow(axes, (8.9, 6.5), (16, 6.5))
    text(axes, 0.5, 6.5, "$x_n$", size=13)
    text(axes, 16.5, 6.5, "$y_n$", size=13)
    box(axes, 5, 6.5, 1.8, "$× b_0$", FRACTION)
    adder(axes, 8.5, 6.5)
    for delay, y in ((1, 3.7), (2, 0.9)):
        adder(axes, 8.5, y)
        arrow(axes, (8.5, y + 0.4), (8.5, y + 2.4))
        for x, side, name, factor in ((3, -1, "x", "b"), (14, 1, "y", "{-a}")):
            arrow(axes, (x, y + 2.8), (x, y + 1.9))
            box(axes, x - 0.9, y + 1.4, 1.8, "delay", WHOLE)
            arrow(axes, (x, y + 0.9), (x, y), (8.5 + 0.4 * side, y))
            box(axes, 7.6 + 2.6 * side, y, 1.8, f"$× {factor}_{delay}$", FRACTION)
            text(axes, x + side, y, f"${name}_{{n-{delay}}}$", size=13)
    for patch in axes.patches:
        patch.set_zorder(2.5)
    for note in axes.texts:
        note.set_zorder(3 if note.get_text() else 2)


def accumulators() -> None:
    axes = sheet(17, 4.6)
    text(axes, 1.3, 3, "$-g - k\\,v$", size=12)
    for x, name, growth in ((4, "speed $v$", "n"), (10.5, "height $y$", "n^2/2")):
        arrow(axes, (x - 1.5, 3), (x - 0.4, 3))
        adder(axes, x, 3)
        arrow(axes, (x + 0.4, 3), (x + 1.3, 3))
        box(axes, x + 1.3, 3, 2.7, name, WHOLE)
        axes.plot([x + 4, x + 5], [3, 3], "k", lw=1)
        arrow(axes, (x + 4.5, 3), (x + 4.5, 1.5), (x, 1.5), (x, 2.6))
        text(axes, x + 2.25, 1, "from the last frame", color=GREY)
        text(axes, x + 2.65, 4.1, f"error $e × {growth}$", color=ORANGE)
    text(axes, 1.3, 4.1, "error $e$", color=ORANGE)
    text(axes, 16.2, 3, "draw")


def formats() -> None:
    axes = sheet(39, 9)
    rows = [("uint16", 16), ("8:8", 8), ("u3:13", 3), ("u0:16", 0)]
    for row, (name, whole) in enumerate(rows):
        y = 6.6 - 1.8 * row
        text(axes, 2.5, y, name)
        for bit in range(16):
            box(axes, 21.5 - whole + bit, y, 1, "", WHOLE if bit < whole else FRACTION)
    axes.plot([21.5, 21.5], [0.3, 7.5], "k")
    for power in (15, 7, 0, -8, -16):
        text(axes, 21 - power, 8.2, f"$2^{{{power}}}$")


def phase() -> None:
    axes = sheet(17, 6)
    text(axes, 1.2, 4, "step $M$")
    arrow(axes, (2.2, 4), (3.1, 4))
    adder(axes, 3.5, 4)
    arrow(axes, (3.9, 4), (5, 4))
    box(axes, 5, 4, 4, "top $P$ bits", WHOLE)
    box(axes, 9, 4, 5, "low bits: $\\delta$", FRACTION)
    arrow(axes, (14, 4), (15, 4), (15, 5.5), (3.5, 5.5), (3.5, 4.4))
    text(axes, 9.5, 4.9, "phase, in turns")
    arrow(axes, (3.5, 3.6), (3.5, 2.5), colour=GREY)
    text(axes, 2.8, 2, "a whole turn is lost", color=GREY)
    arrow(axes, (7, 3.5), (7, 1.5))
    box(axes, 5, 1, 4, "table of $2^P$ sines", WHOLE)
    arrow(axes, (9, 1), (11, 1))
    text(axes, 12, 1, "sample")


def thermistor() -> None:
    _, (left, right) = plt.subplots(
        1, 2, figsize=(7.5, 2.9), width_ratios=(1, 2), layout="constrained"
    )
    left.axis("off")
    left.set(xlim=(0, 5), ylim=(0, 7))
    for low, high in ((0.7, 1.7), (2.7, 4.3), (5.3, 6.3)):
        left.plot([1.5, 1.5], [low, high], "k", lw=1)
    box(left, 0.7, 4.8, 1.6, "$R_0$", WHOLE)
    box(left, 0.7, 2.2, 1.6, "$R(T)$", FRACTION)
    arrow(left, (1.5, 3.5), (3.2, 3.5))
    for x, y, name in ((1.5, 6.7, "5 V"), (1.5, 0.3, "0 V"), (3.9, 3.5, "ADC")):
        text(left, x, y, name)
    for count, style, colour in ((801, "-", BLUE), (5, "o--", ORANGE)):
        n = np.linspace(100, 900, count)
        celsius = 1 / (1 / 298.15 + np.log(n / (1023 - n)) / 3950) - 273.15
        right.plot(n, celsius, style, color=colour)
    right.set(xlabel="count $n$", ylabel="temperature (°C)")


DIAGRAMS = [bits, partial_products, newton, bisection, rotations, section]
DIAGRAMS += [accumulators, formats, phase, thermistor]


def attachment(name: str) -> dict[str, str]:
    {f"{draw.__name__.replace('_', '-')}.png": draw for draw in DIAGRAMS}[name]()
    png = io.BytesIO()
    plt.savefig(png, dpi=100, metadata={"Software": None})
    plt.close()
    return {"image/png": base64.b64encode(png.getvalue()).decode()}


def main() -> None:
    for path in Path(__file__).resolve().parents[2].glob("*.ipynb"):
        notebook = nbformat.read(path, as_version=4)
        for cell in notebook.cells:
            if names := re.findall(r"\(attachment:(.*?)\)", cell.source):
                cell.attachments = {name: attachment(name) for name in names}
        nbformat.write(notebook, path)


if __name__ == "__main__":
    main()
