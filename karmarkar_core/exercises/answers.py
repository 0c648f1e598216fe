"""A numeric question, and the verdict on an answer to it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

import numpy as np

from .parser import Values, parse

#: A relative error this small is right, however it arose.
TOLERANCE = 1e-4
#: So is the answer correctly rounded to one of these numbers of significant digits.
DIGITS = (3, 4)
#: A relative error up to this is called close.
CLOSE = 0.02

MESSAGES = {
    "right": "Right.",
    "close": "Close, but not right. Give the exact value, or round it to four significant digits.",
    "wrong": "Not right, and not a slip that we know. The hint may help.",
    "count": "This needs {wanted}, but you gave {given}. "
    "Put commas between entries, and use a point for decimals.",
}


@dataclass(frozen=True)
class Verdict:
    """The outcome of a check. It is true if the answer was right."""

    kind: str  #: ``right``, ``slip``, ``close``, ``wrong`` or ``unreadable``.
    message: str

    def __bool__(self) -> bool:
        return self.kind == "right"

    def __repr__(self) -> str:
        return f"{'✓' if self else '✗'} {self.message}"

    def _repr_html_(self) -> str:
        return f'<p style="white-space:pre-wrap;line-height:1.4">{escape(repr(self))}</p>'


@dataclass(frozen=True, eq=False)
class Question:
    """One box to fill in: what it asks, the right answer, and the answers that slips lead to."""

    prompt: str
    answer: Any
    slips: Mapping[str, Any] = field(default_factory=dict)  #: From explanation to wrong answer.

    @property
    def values(self) -> Values:
        """The right answer, as a list."""
        return as_values(self.answer)

    @property
    def whole(self) -> bool:
        """Whether the answer is a count, which must be exact."""
        return isinstance(self.answer, int | np.integer)

    def check(self, typed: Any) -> Verdict:
        """Judge typed text, a number or a list of numbers."""
        try:
            given = parse(typed) if isinstance(typed, str) else as_values(typed)
        except ValueError as error:
            return Verdict("unreadable", str(error))
        right = self.values
        if len(given) != len(right):
            wanted = "one number" if len(right) == 1 else f"{len(right)} numbers"
            return Verdict("unreadable", MESSAGES["count"].format(wanted=wanted, given=len(given)))
        if given == right if self.whole else matches(given, right):
            return Verdict("right", MESSAGES["right"])
        for explanation, value in self.slips.items():
            if matches(given, as_values(value)):
                return Verdict("slip", explanation)
        kind = "close" if not self.whole and matches(given, right, CLOSE) else "wrong"
        return Verdict(kind, MESSAGES[kind])


def as_values(value: Any) -> Values:
    """A number or a vector, in any container, as a list of floats."""
    try:
        entries = np.array(value, dtype=object).ravel()
        return [v for e in entries for v in (parse(e) if isinstance(e, str) else [float(e)])]
    except (TypeError, OverflowError):
        raise ValueError(f"{value!r} is not a number or a list of numbers.") from None


def matches(given: Values, target: Values, tolerance: float = TOLERANCE) -> bool:
    """Whether each entry is within ``tolerance`` of its target, or is the target rounded."""

    def agree(a: float, b: float) -> bool:
        if abs(a - b) <= tolerance * abs(b) + 1e-7:
            return True
        units = [10.0 ** (np.floor(np.log10(abs(b))) + 1 - digits) for digits in DIGITS if b]
        return any(abs(a - b) <= 0.50001 * u and abs(a / u - round(a / u)) < 1e-6 for u in units)

    return all(agree(a, b) for a, b in zip(given, target, strict=True))
