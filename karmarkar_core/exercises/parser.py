"""Read a number or a vector as a person types it. The text is parsed, never evaluated.

``chapters/_static/answers.js`` follows the same grammar, and the tests hold the two together::

    sum     = product (("+" | "-") product)*
    product = signed (("*" | "/" | nothing) signed)*
    signed  = ("+" | "-")* atom ("^" signed)?
    atom    = number | function atom | "(" sum ("," sum)* ")"

>>> parse("(39, 31, 49, 25)/4")
[9.75, 7.75, 12.25, 6.25]
>>> parse("−1 + 2√9")
[5.0]
"""

import math
import operator
import re
from collections.abc import Callable

Values = list[float]

LONGEST = 200
#: Other ways to write a symbol. Full-width characters are narrowed before these apply.
SPELLINGS = {
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("×·⋅", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("[{", "("),
    **dict.fromkeys("]}", ")"),
    **dict.fromkeys(";、", ","),
    **{"**": "^", "√": "sqrt", "²": "^2", "³": "^3", "^t": "", "ᵀ": "", "$": "", "\\": ""},
    **{"½": "1/2", "⅓": "1/3", "⅔": "2/3", "¼": "1/4", "¾": "3/4"},
}
#: A digit beside a one-character fraction, as in 1½, would be misread.
MIXED = r"[0-9]\s*[½⅓⅔¼¾]|[½⅓⅔¼¾][0-9]"
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?"
#: Numbers or fractions parted by spaces alone, as NumPy prints a vector.
SPACED = rf"(^|\()\s*(-?{NUMBER}(?:/[0-9]+)?(?:\s+-?{NUMBER}(?:/[0-9]+)?)+)\s*(?=\)|$)"
HELP = "Write it like 1.581, 117/74, 2 - sqrt(3) or (39, 31, 49, 25)/36."

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "log": math.log,
    "ln": math.log,
}


def parse(text: str) -> Values:
    """The numbers that ``text`` stands for, or a ``ValueError`` that says what is wrong."""
    if len(text) > LONGEST:
        raise ValueError(f"That is longer than {LONGEST} characters. {HELP}")
    text = re.sub("[！-～]", lambda match: chr(ord(match[0]) - 0xFEE0), text).lower().strip()
    if not text:
        raise ValueError(f"There is no answer yet. {HELP}")
    if re.search(MIXED, text):
        raise ValueError(f"A mixed number is ambiguous. {HELP}")
    for spelling, symbol in SPELLINGS.items():
        text = text.replace(spelling, symbol)
    text = re.sub(SPACED, lambda match: match[1] + ",".join(match[2].split()), text)
    reader = _Reader(re.findall(rf"{NUMBER}|[a-z]+|\S", text))
    try:
        values = reader.entries()
        if reader.peek():
            raise reader.unexpected()
    except (ArithmeticError, RecursionError):
        raise ValueError(f"That has no finite value. {HELP}") from None
    return values


def _finite(function: Callable[..., float], *arguments: float) -> float:
    try:
        value = function(*arguments)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ArithmeticError
    return value


def _combine(symbol: str, left: Values, right: Values) -> Values:
    operations: dict[str, Callable[[float, float], float]] = {
        "+": operator.add,
        "-": operator.sub,
        "*": operator.mul,
        "/": operator.truediv,
        "^": math.pow,
    }
    if symbol == "*" and len(left) == 1:
        left, right = right, left
    if len(right) != (len(left) if symbol in "+-" else 1):
        raise ValueError(f"The two sides of “{symbol}” do not fit together. {HELP}")
    return [_finite(operations[symbol], a, right[i % len(right)]) for i, a in enumerate(left)]


class _Reader:
    """Recursive descent, with a method for each rule of the grammar."""

    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens[::-1]

    def peek(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def take(self, *symbols: str) -> str:
        return self.tokens.pop() if self.peek() in symbols else ""

    def unexpected(self) -> ValueError:
        what = f"“{self.peek()}” is out of place." if self.tokens else "It ends too soon."
        return ValueError(f"{what} {HELP}")

    def entries(self) -> Values:
        values = self.sum()
        while self.take(","):
            values = values + self.sum()
        return values

    def sum(self) -> Values:
        values = self.product()
        while symbol := self.take("+", "-"):
            values = _combine(symbol, values, self.product())
        return values

    def product(self) -> Values:
        values = self.signed()
        while (symbol := self.take("*", "/")) or self.peek() in ("(", *_FUNCTIONS):
            values = _combine(symbol or "*", values, self.signed())
        return values

    def signed(self) -> Values:
        if sign := self.take("+", "-"):
            return [-value if sign == "-" else value for value in self.signed()]
        values = self.atom()
        return _combine("^", values, self.signed()) if self.take("^") else values

    def atom(self) -> Values:
        if name := self.take(*_FUNCTIONS):
            return [_finite(_FUNCTIONS[name], value) for value in self.atom()]
        if self.take("("):
            values = self.entries()
            if not self.take(")"):
                raise self.unexpected()
            return values
        if re.fullmatch(NUMBER, self.peek()):
            return [_finite(float, self.tokens.pop())]  # type: ignore[arg-type]
        raise self.unexpected()
