"""Mend what the theme does that stops a page from loading cleanly."""

import re
from pathlib import Path

from sphinx.application import Sphinx

_FONT_PRELOAD = re.compile(r'<link rel="preload" as="font"[^>]*>')


def drop_font_preloads(app: Sphinx, error: Exception | None) -> None:
    """Browsers refuse these from ``file://``. The style sheet loads the same fonts anyway."""
    if error is None:
        for page in Path(app.outdir).rglob("*.html"):
            page.write_text(_FONT_PRELOAD.sub("", page.read_text("utf-8")), "utf-8")
