"""How records look in a notebook: tables and typeset matrices."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from .algorithm import Run
    from .standard_form import StandardFormResult

#: Longer vectors and larger matrices are abbreviated.
WIDEST = 12


def text(value: Any, digits: int = 6) -> str:
    """A number, a vector or anything else as short text."""
    if isinstance(value, np.ndarray | list | tuple):
        shown = [text(entry, min(digits, 4)) for entry in value[:WIDEST]]
        return "(" + ", ".join(shown + ["…"] * (len(value) > WIDEST)) + ")"
    if isinstance(value, float | np.floating):
        return f"{value + 0.0:.{digits}g}".replace("-", "−")
    if isinstance(value, int | np.integer):
        return str(value).replace("-", "−")
    return "" if value is None else str(value)


class Table:
    """Rows under a header, shown as HTML in a notebook and as aligned text elsewhere.

    >>> Table(["k", "value"], [(0, 54.0), (1, 39.405405)])
    k    value
    0       54
    1  39.4054
    """

    def __init__(self, header: Sequence[str], rows: Iterable[Sequence[Any]], note: str = ""):
        self.header, self.note = list(header), note
        self.rows = [[text(cell) for cell in row] for row in rows]

    def __repr__(self) -> str:
        lines = [self.header, *self.rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        body = ["  ".join(map(str.rjust, line, widths)) for line in lines]
        return "\n".join(body + [self.note] * bool(self.note))

    def _repr_html_(self) -> str:
        head = "".join(f'<th scope="col">{escape(cell)}</th>' for cell in self.header)
        body = "".join(
            "<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in row) + "</tr>"
            for row in self.rows
        )
        note = f"<p>{escape(self.note)}</p>" if self.note else ""
        return (
            '<div class="karmarkar-table tex2jax_ignore mathjax_ignore">'
            f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{note}</div>"
        )


def run_table(run: Run, limit: int | None) -> Table:
    """One row for each iterate; beyond ``limit`` rows, the middle is left out."""
    values, levels = run.objectives, run.potentials.tolist()

    def row(k: int) -> list[Any]:
        if not math.isfinite(levels[k]):
            return [k, run.iterates[k], values[k], "undefined", None]
        return [k, run.iterates[k], values[k], levels[k], levels[k - 1] - levels[k] if k else None]

    ks = range(len(values))
    if limit is None or len(ks) <= limit + 1:
        rows = [row(k) for k in ks]
    else:
        tail = limit // 4
        rows = [*map(row, ks[: limit - tail]), ["⋮"] * 5, *map(row, ks[len(ks) - tail :])]
    return Table(["k", "x", "cᵀx", "potential", "drop"], rows, f"{run.status}: {run.message}")


def result_table(result: StandardFormResult) -> Table:
    """One row for each choice of M1 and M2, then the outcome."""
    rows = [
        [a.reduction.M1, a.reduction.M2, a.run.iterations, a.run.status, text(a.run.x[-1], 3)]
        for a in result.attempts
    ]
    note = f"{result.status}: {result.message}"
    if result.x is not None:
        tidy = np.where(result.x > 1e-9 * result.x.max(), result.x, 0)
        note += f" x = {text(tidy)}, cᵀx = {text(result.fun)}."
    return Table(["M₁", "M₂", "iterations", "run on (21)", "artificial"], rows, note)


def latex(value: Any) -> str:
    """A number, vector or matrix in LaTeX; SymPy objects stay exact."""
    if hasattr(value, "free_symbols"):
        from .exact import exact_latex

        return exact_latex(value)
    array = np.asarray(value, dtype=float)
    if array.ndim == 0:
        mantissa, _, power = f"{float(array) + 0.0:.5g}".partition("e")
        return rf"{mantissa} \cdot 10^{{{int(power)}}}" if power else mantissa
    if array.size == 0:
        return r"\text{no rows}"
    if max(array.shape) > WIDEST:
        return rf"\text{{an array of shape {array.shape}}}"
    if array.ndim == 1:
        return "(" + r",\; ".join(map(latex, array)) + ")"
    return rf"\begin{{pmatrix}}{_rows(array)}\end{{pmatrix}}"


def _rows(matrix: Any) -> str:
    return r" \\ ".join(" & ".join(map(latex, row)) for row in matrix)


def equations(values: Mapping[str, Any]) -> str:
    """Aligned lines ``name = value``."""
    lines = r" \\[3pt] ".join(f"{name} &= {latex(value)}" for name, value in values.items())
    return rf"$$\begin{{aligned}}{lines}\end{{aligned}}$$"


def step_equations(step: Any, norm: Any) -> str:
    """The quantities of a floating-point or exact step, in the order they are computed."""
    names = ["x^k", r"\tilde A", r"\tilde c", "d", r"\|d\|", "u", "x^{k+1}"]
    values = [step.x, step.A_tilde, step.c_tilde, step.d, norm, step.u, step.x_next]
    return equations(dict(zip(names, values, strict=True)))


def tableau(A: Any, b: Any, c: Any) -> str:
    """The cost above the constraints, with the right-hand side behind a bar."""
    if max(A.shape) > WIDEST:
        return equations({"A": A, "b": b, "c": c})
    body = rf"{_rows([c])} & \\ \hline {_rows(np.column_stack([A, b]))}"
    return rf"$$\left[\begin{{array}}{{{'r' * len(c)}|r}}{body}\end{{array}}\right]$$"
