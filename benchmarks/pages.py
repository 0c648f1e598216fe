"""The cold build, each page's size and its slider updates: python benchmarks/pages.py

An update is timed in Chromium from the slider's event until style and layout are done. Frames
are timed too, with one update in each, to show that painting keeps up.
"""

import gzip
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parent.parent
MEASURE = """async () => {
  const updates = [], frames = [];
  for (const figure of document.querySelectorAll(".kx-live")) {
    figure.scrollIntoView({behavior: "instant"});
    const sliders = figure.querySelectorAll("input");
    await new Promise(done => setTimeout(done, 300));
    let last = await new Promise(requestAnimationFrame);
    for (let move = 0; move < 100; move++) {
      const slider = sliders[move % sliders.length], start = performance.now();
      slider.value = (slider.valueAsNumber + 3) % (Number(slider.max) + 1);
      slider.dispatchEvent(new Event("input"));
      figure.getBoundingClientRect();
      updates.push(performance.now() - start);
      const now = await new Promise(requestAnimationFrame);
      frames.push(now - last);
      last = now;
    }
  }
  return [updates, frames];
}"""


def build(output: str) -> Path:
    """Build the book into the empty folder ``output``, and say how long it took."""
    command = [
        Path(sys.executable).with_name("jupyter-book"),
        "build",
        ROOT,
        "--path-output",
        output,
    ]
    start = time.perf_counter()
    subprocess.run(list(map(str, command)), check=True, capture_output=True)
    print(f"Cold build: {time.perf_counter() - start:.0f} s\n")
    return Path(output, "_build/html")


def measure(site: Path) -> None:
    """Print a row for each chapter."""
    sys.path.insert(0, str(ROOT / "tests"))
    from browser_setup import find_chromium

    print("| Chapter | Data, kB | Page, kB | Median, ms | 99 %, ms | Slowest, ms | Frames/s |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=find_chromium(playwright)).new_page()
        for path in sorted(site.glob("chapters/0*.html")):
            html = path.read_bytes()
            data = b"".join(re.findall(rb'<figure class="kx.*?</figure>', html, re.DOTALL))
            page.goto(path.as_uri())
            page.evaluate("MathJax.startup.promise")
            page.wait_for_function("!document.querySelector('.kx:not(.kx-live) input')")
            updates, frames = page.evaluate(MEASURE)
            sizes = [f"{len(gzip.compress(part)) / 1e3:.0f}" for part in (data, html)]
            times = [f"{value:.1f}" for value in np.percentile(updates, [50, 99, 100])]
            print("|", " | ".join([path.stem, *sizes, *times, f"{1e3 / np.mean(frames):.0f}"]), "|")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        measure(build(folder))
