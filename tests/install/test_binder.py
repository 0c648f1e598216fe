"""Install just what binder/ says into an empty environment, and be a student in JupyterLab."""

import os
import re
import secrets
import socket
import subprocess
import sys
import time
import urllib.request

import nbformat
import pytest
from playwright.sync_api import expect
from project import CHAPTERS, copy_project, run

pytestmark = pytest.mark.xdist_group("install")

#: Text that the book shows too, from an output or a read-out of each chapter.
NUMBERS = {
    "00": ["39.4054", "in 36 iterations", "0.04276"],
    "01": ["1.58108108 0.41891892 1.32432432 0.67567568", "−54.00"],
    "02": ["15.2187", "(1.500, 0.500, 1.000, 1.000)"],
    "03": ["bound for α = 1/2: 287", "79.894"],
    "04": ["x = [2. 3. 0. 0.]", "m2_too_small"],
    "05": ["profit: 3700.0", "1023"],
}
SETTINGS = """{
  "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": false}
}"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    home = tmp_path_factory.mktemp("binder")
    checkout, env = copy_project(home / "checkout"), home / "env"
    run(sys.executable, "-m", "venv", env)
    variables = {**os.environ, "PATH": f"{env / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    for name in ("CONFIG", "DATA", "RUNTIME"):
        variables[f"JUPYTER_{name}_DIR"] = str(home / name)
    where = {"cwd": checkout, "env": variables}
    run(
        env / "bin/python",
        "-m",
        "pip",
        "install",
        "--no-compile",
        "-r",
        "binder/requirements.txt",
        **where,
    )
    run("bash", "binder/postBuild", **where)
    settings = env / "share/jupyter/lab/settings"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "overrides.json").write_text(SETTINGS)

    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    address, token = f"http://127.0.0.1:{port}", secrets.token_hex()
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"]
    options += [f"--IdentityProvider.token={token}", "--expose-app-in-browser"]
    options += ["--LabApp.extension_manager=readonly"]
    with open(home / "lab.log", "w") as log:
        server = subprocess.Popen([env / "bin/jupyter-lab", *options], stderr=log, **where)
    try:
        for _ in range(240):
            try:
                urllib.request.urlopen(f"{address}/api", timeout=5).close()
                break
            except OSError:
                time.sleep(0.25)
        yield address, token
    finally:
        server.terminate()
        server.wait(60)


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_chapter_runs_in_jupyterlab_and_its_sliders_move_the_picture(lab, browser, chapter):
    address, token = lab
    page = browser.new_page(viewport={"width": 1200, "height": 900})
    page.set_default_timeout(120_000)
    logged = []
    page.on("console", lambda line: logged.append(line.text))
    page.route(lambda url: not url.startswith(address), lambda route: route.abort())
    page.goto(f"{address}/lab/workspaces/{chapter.stem}/tree/chapters/{chapter.name}?token={token}")
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
    )
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    cells = nbformat.read(chapter, 4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    notebook = page.locator(".jp-Notebook")
    expect(notebook.locator(".jp-InputPrompt", has_text=f"[{len(code)}]")).to_have_count(
        1, timeout=120_000
    )
    assert notebook.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0

    explorers = notebook.locator(".jp-OutputArea-output:has(.widget-image)")
    expect(explorers).to_have_count(sum("_explorer(" in cell for cell in code), timeout=60_000)
    for number in NUMBERS[chapter.name[:2]]:
        expect(notebook).to_contain_text(number)

    rendered = notebook.locator(".jp-MarkdownCell:has(.myst)")
    expect(rendered).to_have_count(len(cells) - len(code), timeout=120_000)
    prose = "\n".join(rendered.locator(".myst").all_text_contents())
    assert [line for line in logged if "unknownSymbol" in line or "KaTeX" in line] == []
    raw = r":::|```|\{(eq|prf|math|exercise|solution)|:(label|class|enumerat\w+):|\$|\?\?|\beq-\d"
    assert re.findall(raw, prose) == []
    assert not re.search("unknown (directive|role)", prose, re.IGNORECASE)
    source = chapter.read_text("utf-8")
    for kind, number in re.findall(r":label: ([a-z]+)-([\d-]+)", source):
        shown = f"({number})" if kind == "eq" else f"{kind.title()} {number.replace('-', '.')}"
        assert shown in prose.replace("\xa0", " ")

    pictures = "element => [...element.querySelectorAll('img')].map(image => image.src).join()"
    for explorer in explorers.all():
        before = explorer.evaluate(pictures)
        explorer.locator(".noUi-handle").first.press("ArrowRight")
        changed = f"([element, before]) => ({pictures})(element) != before"
        page.wait_for_function(changed, arg=[explorer.element_handle(), before])

    if "answer_boxes" in source:
        box = notebook.get_by_placeholder("your answer").first
        box.fill("1/")
        box.press("Enter")
        expect(notebook).to_contain_text("It ends too soon.")
    page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    page.close()
