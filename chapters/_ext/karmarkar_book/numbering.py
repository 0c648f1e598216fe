"""Number statements, equations and exercises by their labels, as the source text does.

No Sphinx setting gives "Lemma 1.3" beside "(21)", so ``lemma-1-3`` and ``eq-21`` say it.
"""

import re

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment


def number_from_labels(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Replace each number that Sphinx counted by the one that ends the label."""
    for kinds in env.toc_fignumbers.values():
        for numbers in kinds.values():
            for label in numbers:
                if match := re.search(r"(-\d+)+$", label):
                    numbers[label] = tuple(map(int, match[0][1:].split("-")))
    return []
