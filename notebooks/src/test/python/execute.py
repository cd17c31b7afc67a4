"""Executes notebooks in the kernel fixlab, and fails if an output has changed.

With --update it saves the new outputs instead. Where avr-gcc is missing, a cell
tagged needs-avr-gcc must say so, and its output is not compared.
"""

import argparse
import difflib
import json
import shutil
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

BLANK = {"text/plain": ""}
# These are drawn from the SVG, and their bytes depend on Java's zlib and renderer.
DERIVED = ("image/png", "application/pdf")
WIDGET = "application/vnd.jupyter.widget-view+json"


def shown(cell: nbformat.NotebookNode) -> list[str]:
    """Returns a cell's outputs as lines to compare."""
    lines = []
    for output in cell.get("outputs", []):
        parts = output.get("data") or {
            output.get("name", "error"): output.get("text", output.get("traceback"))
        }
        for kind, content in sorted(parts.items()):
            text = content if isinstance(content, str) else json.dumps(content)
            lines += [f"[{kind}]", *([] if kind in DERIVED else text.splitlines())]
    return lines


def is_tagged(cell: nbformat.NotebookNode) -> bool:
    return "needs-avr-gcc" in cell.metadata.get("tags", [])


def execute(path: Path) -> nbformat.NotebookNode:
    notebook = nbformat.read(path, as_version=4)
    metadata = dict(notebook.metadata)
    NotebookClient(
        notebook,
        timeout=600,
        startup_timeout=300,
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": path.parent}},
    ).execute()
    for cell in notebook.cells:
        if "outputs" in cell:
            # A progress bar ends blank; only a slow run has one.
            cell.outputs = [o for o in cell.outputs if o.get("data") != BLANK]
            for output in cell.outputs:
                # A slider's model ends with its kernel.
                output.get("data", {}).pop(WIDGET, None)
    # The kernel adds the version of Java, which is not the notebook's concern.
    notebook.metadata = nbformat.from_dict(metadata)
    return notebook


def changes(path: Path, fresh: nbformat.NotebookNode) -> list[str]:
    lines = []
    for old, new in zip(nbformat.read(path, 4).cells, fresh.cells, strict=True):
        if is_tagged(old) and not shutil.which("avr-gcc"):
            if "needs avr-gcc" not in "".join(shown(new)):
                lines += [f"{path.name}: a cell does not say what it needs", old.source]
            continue
        diff = difflib.unified_diff(shown(old), shown(new), "saved", "now", lineterm="")
        if diff := [line[:200] for line in diff]:
            lines += [f"{path.name}: the output changed of", old.source, *diff[:40]]
    return lines


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true")
    parser.add_argument("notebooks", type=Path, nargs="+")
    arguments = parser.parse_args()
    lines = []
    for path in arguments.notebooks:
        fresh = execute(path)
        if arguments.update:
            nbformat.write(fresh, path)
        lines += changes(path, fresh)
    print("\n".join(lines), end="")
    return 1 if lines else 0


if __name__ == "__main__":
    sys.exit(main())
