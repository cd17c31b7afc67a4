"""Prints what SciPy makes of x.txt and ours.wav, and writes WAV files."""

import wave

import numpy as np
from scipy import signal
from scipy.io import wavfile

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
    ):
        sos = signal.butter(order, edges, kind, fs=RATE, output="sos")
        answer(f"{name}{order}", signal.sosfilt(sos, x))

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
