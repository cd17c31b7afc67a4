"""Prints what SciPy makes of x.txt and ours.wav, and writes WAV files."""

import json
import wave

import numpy as np
from scipy import signal
from scipy.io import savemat, wavfile

RATE = 8000
x = np.loadtxt("x.txt")


def answer(name, values):
    print(name, *(repr(float(value)) for value in np.atleast_1d(values)))


def to_lsbs(values):
    return np.floor(np.asarray(values) * 4096 + 0.5).astype(int)


answer("first", signal.lfilter([0.3, 0.1], [1, -0.7], x))
answer("second", signal.lfilter([0.2, 0.3, -0.1], [2.5, -3.9, 1.6], x))
answer("fir", signal.lfilter([0.1, 0, 0.3, -0.2, 0.001, 0.4], 1, x))

for order in (1, 2, 3, 6):
    for name, kind, edges in (
        ("lowpass", "lowpass", 400),
        ("halfband", "lowpass", 2000),
        ("highpass", "highpass", 400),
        ("narrow", "bandpass", (300, 700)),
        ("broad", "bandpass", (100, 3500)),
        ("stop", "bandstop", (300, 700)),
    ):
        sos = signal.butter(order, edges, kind, fs=RATE, output="sos")
        answer(f"{name}{order}", signal.sosfilt(sos, x))

answer("notch", signal.lfilter(*signal.iirnotch(500, 8, fs=RATE), x))
for name, (b, a) in {
    "butter": signal.butter(7, 900, fs=RATE),
    "cheby": signal.cheby2(5, 40, 1500, "highpass", fs=RATE),
    "ellip": signal.ellip(4, 1, 50, (800, 1600), "bandpass", fs=RATE),
    "delayed": ([0, 0, 0.1, 0.3, 0.2, -0.1, 0.05, 0.1], [2, -1.2, 0.9, -0.3]),
}.items():
    answer(name, signal.lfilter(b, a, x))
    np.savez(f"{name}.npz", b=b, a=a)

b, a = signal.ellip(5, 1, 40, 900, fs=RATE)
sos = signal.ellip(5, 1, 40, 900, fs=RATE, output="sos")
unit = sos.copy()
unit[0, :3] /= sos[0, 0]
answer("saved", signal.lfilter(b, a, x))
np.savetxt("saved-sos.txt", sos, header="elliptic")
np.savetxt("saved-rows.csv", [b, a], delimiter=",")
np.savetxt("saved-columns.csv", np.c_[b, a], delimiter=",", header="b,a", comments="")
np.save("saved-sos.npy", np.asfortranarray(sos))
np.savez_compressed("saved-unnamed.npz", b, a)
savemat("saved-ba.mat", {"Num": b, "Den": a, "note": "text"}, do_compression=True)
savemat("saved-sos.mat", {"SOS": unit, "G": sos[0, 0]})
np.set_printoptions(precision=15)
rows = ["  ".join(map(str, row)) for row in unit]
for name, text in {
    "json": json.dumps({"b": list(b), "a": list(a)}, indent=1),
    "py": f"b = {b!r}\na = np.{a!r}\n",
    "printed": str(sos),
    "m": f"% elliptic\nsos = [{'; '.join(rows)}];\ng = {sos[0, 0]};\n",
    "fcf": "% Generated\n\nSOS Matrix:\n{}\n\nScale Values:\n{}\n1\n1\n1\n".format(
        "\n".join(rows), sos[0, 0]
    ),
    "de": "\n".join(";".join(map(str, row)) for row in sos).replace(".", ","),
}.items():
    with open(f"saved-text.{name}", "w") as file:
        file.write(text)

b, a = signal.butter(2, 400, fs=RATE)
bq, aq = to_lsbs(b), to_lsbs(a)
for name, coefficients in (("ideal_db", (b, a)), ("quantised_db", (bq, aq))):
    _, gain = signal.freqz(*coefficients, worN=[100.0, 400.0, 1234.0], fs=RATE)
    answer(name, 20 * np.log10(abs(gain)))
poles = sorted(np.roots(aq), key=lambda pole: -pole.imag)
answer("radius", np.abs(poles))
answer("hertz", np.angle(poles) / (2 * np.pi) * RATE)

xs, ys = [0, 0], [0, 0]
for sample in to_lsbs(x):
    xs.append(sample)
    ys.append((bq @ xs[:-4:-1] - aq[1:] @ ys[:-3:-1] + 2048) >> 12)
exact = signal.lfilter(b, a, x)
error = np.array(ys[2:]) / 4096 - exact
answer("snr", 10 * np.log10(exact @ exact / (error @ error)))

answer("chirp", signal.chirp(np.arange(500) / RATE, 0, 500 / RATE, 4000, phi=-90))

rate, ours = wavfile.read("ours.wav")
answer("rate", rate)
answer("ours", ours / 32768)

stereo = np.column_stack([-x, x])
for name, full, offset in (
    ("uint8", 2**7, 128),
    ("int16", 2**15, 0),
    ("int32", 2**31, 0),
    ("float32", 1, 0),
    ("float64", 1, 0),
):
    wavfile.write(f"{name}.wav", 44100, (stereo * full + offset).astype(name))
with wave.open("int24.wav", "wb") as out:
    out.setparams((2, 3, 44100, 0, "NONE", ""))
    for value in stereo.flat:
        out.writeframes(int(value * 2**23).to_bytes(3, "little", signed=True))
