"""Mend markup from the theme and docutils that no setting reaches."""

import re
from pathlib import Path

from sphinx.application import Sphinx

_UNWANTED = re.compile(
    # Browsers refuse these from file://. The style sheet loads the same fonts anyway.
    r'<link rel="preload" as="font"[^>]*>'
    # The bibliography's entries are not list items, which confuses screen readers.
    r'|role="list" (?=class="citation-list")'
)


def mend_pages(app: Sphinx, error: Exception | None) -> None:
    """Cut the unwanted markup from every finished page."""
    if error is None:
        for page in Path(app.outdir).rglob("*.html"):
            page.write_text(_UNWANTED.sub("", page.read_text("utf-8")), "utf-8")
