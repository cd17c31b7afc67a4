"""Opens JupyterLab in headless Chromium, runs cells, and presses the stop button.

The arguments are Chromium, a folder for screenshots, and the command that starts
JupyterLab in the current folder.
"""

import os
import secrets
import socket
import subprocess
import sys
import time
from pathlib import Path

import nbformat
from playwright.sync_api import Page, expect, sync_playwright

PATIENCE_SECONDS = 150
CELLS = [
    "%avr a*b + sqrt(c) where a=1.5,100 b=-2.25 c=2",
    "%avr --explain a*b + sqrt(c) where a=1.5 b=0.3 c=2",
    "%avr --compare --plot sinefix(a) vs sind(a) where a=-90..90",
    "Fix88.of(-2.25)",
    'Table.create(tech.tablesaw.api.StringColumn.create("name", "<i>$1 or $2</i>"))',
    "%avr --verify divfixSlow(a, b)",
    "%avr 1.5 * 2",
    "%avr --design 1/(1 + exp(-x)) where x=all --format 4:12 --tolerance 1",
]


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def await_server(server: subprocess.Popen, port: int) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.2)
    raise SystemExit("JupyterLab did not start")


def run(page: Page, index: int):
    """Runs a cell as a person does, and returns its output area."""
    cell = page.locator(".jp-CodeCell").nth(index)
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    return cell.locator(".jp-OutputArea")


def drive(page: Page, pictures: Path) -> None:
    # The toolbar shows an idle kernel before there is one, so the page is asked.
    page.wait_for_function(
        """() => {
          const context = window.jupyterapp?.shell.currentWidget?.sessionContext;
          return context?.isReady
            && context.session?.kernel?.connectionStatus === 'connected';
        }"""
    )
    table = run(page, 0)
    expect(table.get_by_role("cell", name="0xfe0a")).to_be_visible()
    expect(table.locator("tr", has_text="overflow")).to_have_css(
        "background-color", "rgba(229, 72, 77, 0.2)"
    )
    expect(run(page, 1).get_by_text("largest share")).to_be_visible()
    expect(run(page, 2).locator("img")).to_have_js_property("naturalWidth", 820)
    expect(run(page, 3).get_by_role("cell", name="fraction")).to_be_visible()
    expect(run(page, 4).get_by_text("<i>$1 or $2</i>", exact=True)).to_be_visible()

    proof = run(page, 5)
    expect(proof.locator("progress")).to_be_visible()
    page.screenshot(path=pictures / "light.png")
    page.locator("[data-command='notebook:interrupt-kernel']").click()
    expect(proof.get_by_text("interrupted")).to_be_visible()
    expect(run(page, 6).get_by_role("cell", name="0x0300")).to_be_visible()

    design = run(page, 7)
    expect(design.locator("progress")).to_be_visible()
    expect(design.locator("img")).to_have_js_property("naturalWidth", 820)
    expect(design.get_by_role("cell", name="proven").first).to_be_visible()
    design.screenshot(path=pictures / "design.png")

    page.evaluate(
        "jupyterapp.commands.execute('apputils:change-theme',"
        " {theme: 'JupyterLab Dark'})"
    )
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    page.screenshot(path=pictures / "dark.png")


def main() -> None:
    chromium, pictures, *command = sys.argv[1:]
    notebook = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(source) for source in CELLS]
    )
    notebook.metadata.kernelspec = {"name": "fixlab", "display_name": "fixlab (Java)"}
    nbformat.write(notebook, "tour.ipynb")
    port, token = free_port(), secrets.token_hex()
    options = f"""--no-browser --allow-root --ip=127.0.0.1 --port={port}
        --expose-app-in-browser --LabApp.news_url= --LabApp.extension_manager=readonly
        --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"""
    own = {f"JUPYTER_{kind}_DIR": os.path.abspath(kind) for kind in ("CONFIG", "DATA")}
    own["JUPYTER_TOKEN"] = token
    server = subprocess.Popen([*command, *options.split()], env=os.environ | own)
    try:
        await_server(server, port)
        expect.set_options(timeout=1000 * PATIENCE_SECONDS)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium)
            page = browser.new_page(viewport={"width": 1300, "height": 1750})
            page.set_default_timeout(1000 * PATIENCE_SECONDS)
            page.goto(f"http://127.0.0.1:{port}/lab/tree/tour.ipynb?token={token}")
            try:
                drive(page, Path(pictures))
            except AssertionError:
                page.screenshot(path=Path(pictures, "failure.png"))
                raise
    finally:
        server.terminate()
        server.wait()


if __name__ == "__main__":
    main()
