"""Finds Java, and runs the jar in it."""

import os
import re
import shutil
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import NoReturn

HERE = Path(__file__).resolve().parent
JAR = HERE / "fixlab.jar"
NEEDS = "fixlab needs a JDK 17 or later"


def fail(message: str) -> NoReturn:
    print(f"fixlab: {message}", file=sys.stderr)
    sys.exit(2)


def find_java() -> str:
    if own := shutil.which("java", path=HERE / "java/bin"):
        return own
    home = os.environ.get("JAVA_HOME", "").strip('"')
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None and home:
        fail(f"JAVA_HOME is {home}, which has no bin/java; {NEEDS}")
    return java or fail(f"Java is not installed, or not on the PATH; {NEEDS}")


def release_of(java: str) -> int:
    """Reads it from the JDK's own note if there is one, which saves starting Java."""
    try:
        note = Path(java).resolve().parent.parent / "release"
        said = note.read_text(errors="replace")
    except OSError:
        answer = subprocess.run([java, "-version"], capture_output=True)
        said = answer.stderr.decode(errors="replace")
    found = re.search(r'(?:JAVA_VERSION=| version )"(?:1\.)?(\d+)', said)
    return int(found[1]) if found else fail(f"{java} does not run; {NEEDS}")


def run(arguments: list[str]) -> NoReturn:
    java = find_java()
    release = release_of(java)
    if release < 17:
        fail(f"{java} is Java {release}, which is too old; {NEEDS}")
    words = [java, "-Dfile.encoding=UTF-8"]
    if release >= 24:
        # A library that Tablesaw uses would draw a warning.
        words.append("--sun-misc-unsafe-memory-access=allow")
    if os.name == "nt":
        # Windows has no exec, and sends Ctrl-C to Java itself.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        sys.exit(subprocess.call(words + arguments))
    if os.environ.get("LC_ALL") in ("C", "POSIX"):
        # There Java can open no path that has a letter beyond ASCII.
        os.environ["LC_ALL"] = "C.UTF-8"
    os.execv(java, words + arguments)


def command() -> NoReturn:
    if sys.argv[1:2] in (["notebook"], ["kernel"]):
        # They mean this environment's Jupyter and Python, activated or not.
        folders = [sysconfig.get_path("scripts"), *os.get_exec_path()]
        os.environ["PATH"] = os.pathsep.join(folders)
    run([f"-Dfixlab.lectures={HERE / 'notebooks'}", "-jar", str(JAR), *sys.argv[1:]])
