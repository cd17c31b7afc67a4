#!/usr/bin/env python3
"""Times cells and cold starts beside stock IJava and Groovy, as a Markdown table.

It needs jupyter_client; docs/performance.md has the method.
"""

import json
import os
import statistics
import subprocess
import tempfile
import time
import xml.etree.ElementTree as ElementTree
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from jupyter_client import BlockingKernelClient
from jupyter_client.manager import start_new_kernel

HOME = Path(__file__).resolve().parent.parent
STARTS = 5
CELLS = 40
# A person opens the notebook and reads a line before running anything.
FIRST_USES = ("exp(x)", "pow(x, y, 16:16)")
READING_SECONDS = 2
WARM_UP_SECONDS = 5
FUNCTIONS = [
    f"{name}(x)"
    for name in "sin cos tan asin acos atan exp exp2 log log2 log10 tanh".split()
] + ["atan2(x, y)", "hypot(x, y)", "pow(x, y)"]


def fetch(artifact: str, folder: Path) -> str:
    """Returns the jar of one of fixlab's dependencies, as Maven serves it."""
    pom = ElementTree.parse(HOME / "pom.xml")
    found = pom.find(f".//{{*}}dependency[{{*}}artifactId='{artifact}']")
    group, version = found.findtext("{*}groupId"), found.findtext("{*}version")
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy"
    wanted = f"-Dartifact={group}:{artifact}:{version}"
    run("mvn", "-B", "-q", "-N", goal, wanted, f"-DoutputDirectory={folder}")
    return str(folder / f"{artifact}-{version}.jar")


def run(*command: object) -> float:
    start = time.perf_counter()
    subprocess.run([str(word) for word in command], check=True, capture_output=True)
    return time.perf_counter() - start


class Kernel:
    """Gives the seconds that a running kernel takes to answer."""

    def __init__(self, client: BlockingKernelClient) -> None:
        self.client = client
        self.slider = ""

    def __call__(self, code: str) -> float:
        start = self.after_a_pause()
        reply = self.client.execute_interactive(code, output_hook=self.note_slider)
        if reply["content"]["status"] != "ok":
            raise SystemExit(f"{code} failed: {reply['content']}")
        return time.perf_counter() - start

    def slide(self, value: float) -> float:
        """Moves the last slider, and waits for the plot of that value."""
        data = {"method": "update", "state": {"value": value}}
        move = self.client.session.msg(
            "comm_msg", {"comm_id": self.slider, "data": data}
        )
        start = self.after_a_pause()
        self.client.shell_channel.send(move)
        while True:
            shown = self.client.get_iopub_msg(timeout=60)["content"].get("data", {})
            if f"k = {value:g}:" in shown.get("image/svg+xml", ""):
                return time.perf_counter() - start

    def note_slider(self, message: dict) -> None:
        if message["msg_type"] == "comm_open":
            self.slider = message["content"]["comm_id"]

    @staticmethod
    def after_a_pause() -> float:
        # IJava polls its socket every 50 ms; a pause at random samples all of that.
        time.sleep(os.urandom(1)[0] / 256 * 0.05)
        return time.perf_counter()


@contextmanager
def kernel(name: str) -> Iterator[Kernel]:
    manager, client = start_new_kernel(kernel_name=name, stderr=subprocess.DEVNULL)
    try:
        yield Kernel(client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def first(name: str, code: str, pause: float) -> float:
    with kernel(name) as cell:
        time.sleep(pause)
        return cell(code)


def slowest_first_use(format_name: str) -> float:
    with kernel("fixlab") as cell:
        time.sleep(WARM_UP_SECONDS)
        return max(
            cell(f"%avr {call} where x=0.5 y=0.75 --format {format_name}")
            for call in FUNCTIONS
        )


def row(work: str, peer: str, pairs: list[tuple[float, float]]) -> None:
    ours, theirs = (1000 * statistics.median(s) for s in zip(*pairs, strict=True))
    print(f"| {work} | {ours:,.0f} | {peer} | {theirs:,.0f} | {ours / theirs:.2f} |")


def measure(folder: Path) -> None:
    run(HOME / "fixlab", "kernel", "install", "--prefix", folder)
    kernels = folder / "share/jupyter/kernels"
    spec = json.loads((kernels / "fixlab/kernel.json").read_text())
    java = spec["argv"][0]
    main = "io.github.spencerpark.ijava.IJava"
    ijava = fetch("ijava", folder)
    spec["argv"] = [java, "-cp", ijava, main, "{connection_file}"]
    (kernels / "stock").mkdir()
    (kernels / "stock/kernel.json").write_text(json.dumps(spec))
    os.environ["JUPYTER_PATH"] = str(kernels.parent)

    print("| fixlab | ms | peer | ms | ratio |\n|---|--:|---|--:|--:|")
    one_row = "%avr a*b + sqrt(c) * 0x{:04x} where a=1.5 b=-2.25 c=2"
    with kernel("fixlab") as ours, kernel("stock") as theirs:
        for work, code in [
            ("a warm `%avr` of one row", one_row),
            ("`%avr sin(x) where x=all`", "%avr sin(x) where x=all"),
        ]:
            pairs = [(ours(code.format(i)), theirs(f"1 + {i}")) for i in range(CELLS)]
            row(work, "a trivial Java cell", pairs[CELLS // 4 :])
        ours("%avr --slider k=0..1 --plot k*sin(x) where x=all")
        pairs = [(ours.slide(i / 64), theirs(f"1 + {i}")) for i in range(CELLS)]
        work = "a slider's redraw of `k*sin(x)`, 65,536 rows"
        row(work, "a trivial Java cell", pairs[CELLS // 4 :])
    firsts = [("`%avr`", one_row.format(3), pause) for pause in (0, READING_SECONDS)]
    firsts += [
        (f"`{call}`", f"%avr {call} where x=1.5 y=2", pause)
        for call in FIRST_USES
        for pause in (READING_SECONDS, WARM_UP_SECONDS)
    ]
    for work, code, pause in firsts:
        pairs = [
            (first("fixlab", code, pause), first("stock", "1 + 1", pause))
            for _ in range(STARTS)
        ]
        row(
            f"the first {work}, {pause} s after the start", "the first Java cell", pairs
        )
    for format_name in ("8:8", "Q15", "16:16"):
        pairs = [
            (slowest_first_use(format_name), first("stock", "1 + 1", 0))
            for _ in range(STARTS)
        ]
        work = f"the slowest first use of the 15 functions in {format_name}"
        row(work, "the first Java cell", pairs)

    ours = [HOME / "fixlab", "eval", "a*b + sqrt(c)", "a=1.5", "b=-2.25", "c=2"]
    groovy = fetch("groovy", folder)
    theirs = [java, "-cp", groovy, "groovy.ui.GroovyMain", "-e", "println 1"]
    pairs = [(run(*ours), run(*theirs)) for _ in range(2 * STARTS)]
    row("`./fixlab eval`, cold", "`groovy -e 'println 1'`", pairs)


if __name__ == "__main__":
    os.chdir(HOME)
    with tempfile.TemporaryDirectory() as scratch:
        measure(Path(scratch))
