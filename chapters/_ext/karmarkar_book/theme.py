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
_MATH_THEN_STOP = re.compile(r'<span class="math[^"]*">[^<]*</span>[.,;:?)]+(?![.,;:?)]|</span>)')


def mend_pages(app: Sphinx, error: Exception | None) -> None:
    """Mend every finished page, and keep punctuation on the line of the formula before it."""
    if error is None:
        for page in Path(app.outdir).rglob("*.html"):
            html = _UNWANTED.sub("", page.read_text("utf-8"))
            # The theme has no colours until a script picks them, so pick some for scripts off.
            html = html.replace('data-theme="auto"', 'data-theme="light"', 1)
            page.write_text(
                _MATH_THEN_STOP.sub(r'<span class="unbroken">\g<0></span>', html), "utf-8"
            )
