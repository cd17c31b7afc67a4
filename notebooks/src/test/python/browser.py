"""Opens JupyterLab in headless Chromium, reads the lectures, and runs cells.

The arguments are Chromium, a folder for screenshots, the folder of the lectures, and
the command that starts JupyterLab in the current folder.
"""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import nbformat
from nbconvert import HTMLExporter
from playwright.sync_api import Locator, Page, expect, sync_playwright

PATIENCE_SECONDS = 150
WINDOW = {"width": 1300, "height": 1750}
CELLS = [
    "%avr a*b + sqrt(c) where a=1.5,100 b=-2.25 c=2",
    "%avr --explain a*b + sqrt(c) where a=1.5 b=0.3 c=2",
    "%avr --compare --plot sinefix(a) vs sind(a) where a=-90..90",
    "Fix88.of(-2.25)",
    'Table.create(tech.tablesaw.api.StringColumn.create("name", "<i>$1 or $2</i>"))',
    "%avr --verify divfixSlow(a, b)",
    "%avr 1.5 * 2",
    "%avr --design 1/(1 + exp(-x)) where x=all --format 4:12 --tolerance 1",
    "%avr --slider k=0..1:0.25 --plot k*x where x=all",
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


def expect_pictures(area: Locator, lecture: Path) -> None:
    """Checks that each diagram and each plot of a lecture is drawn."""
    count = sum(
        len(cell.get("attachments", {}))
        + sum("image/svg+xml" in out.get("data", {}) for out in cell.get("outputs", []))
        for cell in nbformat.read(lecture, as_version=4).cells
    )
    assert count > 1, lecture
    expect(area.locator("img")).to_have_count(count)
    for picture in area.locator("img").all():
        expect(picture).to_be_visible()
        expect(picture).not_to_have_js_property("naturalWidth", 0)


def read(page: Page, lecture: Path, pictures: Path) -> None:
    """Opens a lecture that JupyterLab does not trust, and runs nothing."""
    panel = page.evaluate(
        """path => jupyterapp.commands.execute('docmanager:open',
          {path, kernelPreference: {shouldStart: false, canStart: false}}
        ).then(panel => panel.context.ready.then(() => panel.id))""",
        lecture.name,
    )
    notebook = page.locator(f"[id='{panel}'] .jp-Notebook")
    expect(notebook.get_by_role("heading", name="Exercises")).to_be_visible()
    expect_pictures(notebook, lecture)
    expect(notebook.locator("mjx-container").first).to_be_visible()
    expect(notebook.locator("mjx-merror, [data-mjx-error]")).to_have_count(0)
    expect(notebook.locator("[data-mime-type='image/svg+xml']")).to_have_count(0)
    page.screenshot(path=pictures / f"{lecture.stem}.png")
    page.evaluate("jupyterapp.shell.currentWidget.dispose()")


def view(page: Page, lecture: Path, pictures: Path) -> None:
    """Shows a lecture as a static viewer does, with no script and no network."""
    page.route("**/*", lambda route: route.abort())
    page.set_content(HTMLExporter().from_filename(str(lecture))[0])
    expect_pictures(page.locator("body"), lecture)
    page.screenshot(path=pictures / f"{lecture.stem}-static.png")


def slide(page: Page, area: Locator) -> None:
    plot = area.locator("img")
    expect(area.locator(".widget-readout")).to_have_text("0.50")
    before = plot.get_attribute("src")
    area.locator(".noUi-handle").focus()
    page.keyboard.press("ArrowRight")
    expect(area.locator(".widget-readout")).to_have_text("0.75")
    expect(plot).not_to_have_attribute("src", before)
    expect(plot).to_have_js_property("naturalWidth", 820)


def drive(page: Page, lectures: list[Path], pictures: Path) -> None:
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

    sliding = run(page, 8)
    slide(page, sliding)
    sliding.screenshot(path=pictures / "slider.png")

    # JupyterLab draws only the cells that are in view.
    page.set_viewport_size(WINDOW | {"height": 9000})
    for lecture in lectures:
        read(page, lecture, pictures)
    page.set_viewport_size(WINDOW)

    page.evaluate(
        "jupyterapp.commands.execute('apputils:change-theme',"
        " {theme: 'JupyterLab Dark'})"
    )
    expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false")
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    page.screenshot(path=pictures / "dark.png")


def main() -> None:
    chromium, pictures, folder, *command = sys.argv[1:]
    _index, *originals = sorted(Path(folder).glob("*.ipynb"))
    lectures = [Path(shutil.copy(path, ".")) for path in originals]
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
            page = browser.new_page(viewport=WINDOW)
            page.set_default_timeout(1000 * PATIENCE_SECONDS)
            page.goto(f"http://127.0.0.1:{port}/lab/tree/tour.ipynb?token={token}")
            try:
                drive(page, lectures, Path(pictures))
                static = browser.new_page(java_script_enabled=False)
                for lecture in lectures:
                    view(static, lecture, Path(pictures))
            except AssertionError:
                page.screenshot(path=Path(pictures, "failure.png"))
                raise
    finally:
        server.terminate()
        server.wait()


if __name__ == "__main__":
    main()
