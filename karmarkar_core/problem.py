"""Problem (1): minimise ``c @ x`` subject to ``A @ x = 0``, ``sum(x) = n``, ``x >= 0``.

>>> problem = Problem([[1, 1, -1, -1]], [36, 72, -36, 0])
>>> problem.objective([1.5, 0.5, 1, 1])
54.0
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import qr

from . import display
from .arrays import ROUNDING, Matrix, Vector, as_cost, as_matrix, as_vector, row_sizes

#: The error that a given point may have in an equality, relative to its terms.
FEASIBILITY_TOLERANCE = 1e-10
#: What rounding leaves in a row over a long run, relative to its largest coefficient.
DRIFT = 1e-13
#: The largest entry of c must be within this factor of 1, or its square leaves floating point.
COST_RANGE = 1e100


class Problem:
    """A linear program in Karmarkar's form (1).

    Parameters
    ----------
    A : array_like, shape (m, n)
        The homogeneous constraints. Rows may be redundant; ``[]`` means none.
    c : array_like, shape (n,)
        The cost. Assumption 1.1 asks that its least value be 0.
    """

    def __init__(self, A: ArrayLike, c: ArrayLike) -> None:
        self.c = as_cost(c)
        self.n = self.c.size
        if not 1 / COST_RANGE < (largest := np.abs(self.c).max() or 1) < COST_RANGE:
            raise ValueError(f"The largest entry of c is {largest:g}. Rescale c to be nearer 1.")
        self.A = as_matrix(A, "A", self.n)
        self.m = len(self.A)
        #: Independent rows of A, scaled to unit size. They define the same subspace.
        self.rows = _independent_rows(self.A)
        for array in (self.A, self.c, self.rows):
            array.setflags(write=False)

    def objective(self, x: ArrayLike) -> float:
        """The value ``c @ x``."""
        return float(self.c @ as_vector(x, "x", self.n))

    def interior_point(self, x: ArrayLike, name: str = "x") -> Vector:
        """Return ``x`` as a vector if it meets Assumption 1.2, or raise ``ValueError``."""
        point = on_simplex(x, name, self.n, interior=True)
        residual = self.A @ point
        allowed = FEASIBILITY_TOLERANCE * np.abs(self.A) @ point
        broken = np.abs(residual) > allowed + DRIFT * self.n * row_sizes(self.A)
        if broken.any():
            i = int(broken.argmax())
            raise ValueError(
                f"{name} is off A @ x = 0: row {i} of A (counting from 0) gives {residual[i]:.6g}."
            )
        return point

    def __repr__(self) -> str:
        return f"Problem(A={self.A.tolist()}, c={self.c.tolist()})"

    def _repr_latex_(self) -> str:
        return display.equations({"A": self.A, "c^T": self.c})


def checked_point(problem: Problem, x: ArrayLike, name: str = "x") -> Vector:
    """Check the two arguments that most functions start with, and return the point."""
    return as_problem(problem).interior_point(x, name)


def as_problem(problem: object) -> Problem:
    """``problem`` itself, if it is a :class:`Problem`."""
    if not isinstance(problem, Problem):
        raise ValueError(f"problem must be a Problem(A, c), not a {type(problem).__name__}.")
    return problem


def on_simplex(x: ArrayLike, name: str, n: int | None = None, *, interior: bool = False) -> Vector:
    """Return ``x`` as a vector if it lies in the simplex S, or raise ``ValueError``."""
    point = as_vector(x, name, n)
    n, total = point.size, point.sum()
    if n == 0:
        raise ValueError(f"{name} is empty.")
    i = int(point.argmin())
    if point[i] < 0:
        raise ValueError(f"{name}[{i}] = {point[i]:g} is negative, but form (1) needs x >= 0.")
    if interior and point[i] == 0:
        raise ValueError(
            f"{name}[{i}] = 0, so {name} is on the boundary. "
            "An interior point has every entry positive."
        )
    if abs(total - n) > FEASIBILITY_TOLERANCE * n:
        hint = f" If your text uses sum(x) = 1, pass {n} * {name}." if abs(total - 1) < 1e-2 else ""
        raise ValueError(f"{name} sums to {total:.12g}, but form (1) needs sum(x) = n = {n}.{hint}")
    return point


def _independent_rows(A: Matrix) -> Matrix:
    rows = A / row_sizes(A)[:, None]
    if len(rows) == 0:
        return rows
    balanced = rows.T / row_sizes(rows.T)[:, None]  # the rank must not depend on the units of x
    R, order = qr(balanced, mode="r", pivoting=True)
    pivots = np.abs(R.diagonal())
    rank = np.count_nonzero(pivots > ROUNDING * max(A.shape) * pivots[0])
    return rows[np.sort(order[:rank])]
