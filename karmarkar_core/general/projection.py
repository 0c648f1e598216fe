"""Projections onto ``A @ v == g`` in a weighted norm: the linear algebra of equation (13)."""

from functools import partial

import numpy as np

from ..arrays import Matrix, Vector
from .augmented import factorise_augmented
from .normal import NormalMatrix, Solve
from .standard import StandardForm

#: The most conjugate-gradient passes spent on refining one projection.
REFINEMENTS = 8


class Rows:
    """The rows of a standard form, prepared for projecting onto them."""

    def __init__(self, form: StandardForm) -> None:
        self.boxed = form.boxed
        self.m, self.n = form.b.size - form.boxed, form.c.size - form.boxed
        core = form.A[: self.m, : self.n]  # without the rows and slacks of upper bounds
        self.sparse_core = core
        self.normal = NormalMatrix(core)
        # From two thirds full, an array takes less memory than a sparse matrix.
        self.A, self.core = (
            A.toarray() if 3 * A.nnz >= 2 * A.shape[0] * A.shape[1] else A for A in (form.A, core)
        )
        self.At, self.core_t, self.magnitudes = self.A.T, self.core.T, abs(self.A)


class Projection:
    """One factorisation, for the norm ``sqrt(sum(v**2 / d))``; if ``careful``, the slow kind."""

    def __init__(self, rows: Rows, d: Vector, careful: bool = False) -> None:
        self.rows, self.d = rows, d[:, None]
        k, n = rows.boxed, rows.n
        # Eliminating an upper bound's row x + w = u leaves the weight d_x d_w / (d_x + d_w) on x.
        self.total = self.d[:k] + self.d[n:]
        self.share, self.slack_share = self.d[:k] / self.total, self.d[n:] / self.total
        self.reduced = self.d[:n].copy()
        self.reduced[:k] *= self.slack_share
        if careful:
            self.solve = factorise_augmented(rows.sparse_core, self.reduced[:, 0])
        else:
            self.solve = partial(
                _by_normal_equations, rows, rows.normal.factorise(self.reduced[:, 0]), self.reduced
            )

    def shortest(self, g: Matrix) -> tuple[Matrix, Matrix]:
        """For each column of ``g``, the shortest ``v`` with ``A @ v == g``, and its multipliers.

        The multipliers are the ``y`` with ``v == d * (A.T @ y)``.
        """
        rows = self.rows
        k, m, n = rows.boxed, rows.m, rows.n
        if k == 0:
            return self.solve(g)
        v = np.zeros((n + k, g.shape[1]))
        v[:k] = self.share * g[m:]
        change, y = self.solve(g[:m] - rows.core @ v[:n])
        v[:n] += change
        v[n:] = self.slack_share * g[m:] - change[:k]
        return v, np.concatenate([y, g[m:] / self.total - change[:k] / self.d[n:]])

    def refine(self, v: Vector, g: Vector, allowed: Vector) -> tuple[Vector, float]:
        """Correct ``v`` by conjugate gradients until ``abs(A @ v - g) <= allowed``.

        Returns the best ``v`` found, and by what factor it exceeds the allowance.
        """
        best, least = v, np.inf
        step, multipliers, previous = np.zeros_like(v), np.zeros_like(g), np.inf
        for _ in range(REFINEMENTS):
            residual = g - self.rows.A @ v
            error = np.max(np.abs(residual) / allowed, initial=0)
            if error < least:
                best, least = v, error
            if not 1 < error < np.inf:
                break
            dv, dy = (part[:, 0] for part in self.shortest(residual[:, None]))
            energy = residual @ dy
            step, multipliers = dv + energy / previous * step, dy + energy / previous * multipliers
            v = v + step * (residual @ multipliers) / (step @ (step / self.d[:, 0]))
            previous = energy
        return best, least


def _by_normal_equations(rows: Rows, solve: Solve, d: Matrix, g: Matrix) -> tuple[Matrix, Matrix]:
    y = solve(g)
    return d * (rows.core_t @ y), y
