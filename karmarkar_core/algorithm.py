"""Algorithm 1.8: repeat the step until the objective is small, and record everything.

>>> problem = Problem([[1, 1, -1, -1]], [36, 72, -36, 0])
>>> run = solve(problem, [1.5, 0.5, 1, 1], eps=1e-6)
>>> run.status, run.iterations, run.x.round(5)
('optimal', 36, array([2., 0., 2., 0.]))
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from . import display
from .arrays import Matrix, Vector, as_count, as_number
from .assumption import SMALLEST_ENTRY, STALL, evidence, settle
from .iteration import Step, advance
from .potential import potential_values
from .problem import Problem, checked_point
from .status import Status

MAX_ITER = 20_000

_SHIFT = "If the optimal value is z, replace c by c - z / n; if z is unknown, use linprog."
_MESSAGES = {
    Status.OPTIMAL: "Reached c @ x = {value:.3g} <= eps = {eps:g} in {k} iterations.",
    Status.POSITIVE_OPTIMUM: "The optimal value is above 0, against Assumption 1.1: inequality "
    "(12) fails, so c @ x, now {value:.6g}, can never reach 0. " + _SHIFT,
    Status.NEGATIVE_OPTIMUM: "The optimal value is below 0, against Assumption 1.1: the steps "
    "lead from c @ x = {first:.6g} to negative values, where there is no potential. " + _SHIFT,
    Status.ITERATION_LIMIT: "After {k} iterations c @ x = {value:.3g} is still above "
    "eps = {eps:g}. Raise max_iter or alpha.",
    Status.PRECISION_LIMIT: "At c @ x = {value:.3g} rounding error is too large to confirm "
    "eps = {eps:g}. Raise eps, or scale c down.",
}


@dataclass(frozen=True, eq=False, repr=False)
class Run:
    """The record of a run. In a notebook it shows as a table of the iterations."""

    problem: Problem
    x0: Vector
    steps: tuple[Step, ...]  #: One :class:`Step` for each iteration.
    status: Status  #: Why the run stopped.
    message: str  #: The same in words, with what to change after a failure.

    @property
    def success(self) -> bool:
        """Whether ``c @ x <= eps`` and the optimal value was shown to be within ``eps`` of 0."""
        return self.status is Status.OPTIMAL

    @property
    def iterations(self) -> int:
        """The number of steps taken."""
        return len(self.steps)

    @cached_property
    def iterates(self) -> Matrix:
        """The points, one a row, starting with ``x0``."""
        return np.array([self.x0, *(step.x_next for step in self.steps)])

    @property
    def x(self) -> Vector:
        """The last point."""
        return self.iterates[-1]

    @property
    def objectives(self) -> Vector:
        """``c @ x`` at each point."""
        return self.iterates @ self.problem.c

    @property
    def potentials(self) -> Vector:
        """The potential at each point; ``-inf`` at a last point that has ``c @ x <= 0``."""
        return potential_values(self.problem.c, self.iterates)

    def table(self, rows: int | None = 12) -> display.Table:
        """The iterations as a table: the first and last of them, or all if ``rows`` is None."""
        return display.run_table(self, rows)

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def solve(
    problem: Problem,
    x0: ArrayLike,
    alpha: float = 0.5,
    eps: float = 1e-8,
    *,
    line_search: bool = False,
    max_iter: int = MAX_ITER,
) -> Run:
    """Run Algorithm 1.8 from the feasible interior point ``x0`` until ``c @ x <= eps``.

    Parameters
    ----------
    alpha : float
        The step length, in (0, 1).
    line_search : bool
        In place of ``alpha``, take the length that lowers the potential most.
    max_iter : int
        Give up after this many steps.

    Returns
    -------
    Run
        If Assumption 1.1 is false, ``success`` is false and ``message`` says why.
    """
    alpha = as_number(alpha, "alpha", 0, 1)
    length = None if line_search else alpha
    return iterate(problem, x0, lambda x: advance(problem, x, length), eps, max_iter)


def iterate(
    problem: Problem, x0: ArrayLike, rule: Callable[[Vector], Step], eps: float, max_iter: int
) -> Run:
    """Apply ``rule`` until there is a reason to stop."""
    x = start = checked_point(problem, x0, "x0")
    eps, max_iter = as_number(eps, "eps", 0), as_count(max_iter, "max_iter")
    steps: list[Step] = []
    status: Status | None = None
    while status is None:
        if problem.c @ x <= eps:
            status = settle(problem, x, eps)  # a negative optimum passes through 0 as well
        elif len(steps) == max_iter:
            status = Status.ITERATION_LIMIT
        else:
            step = rule(x)
            if status := _obstacle(problem, step, eps):
                break
            steps.append(step)
            x = step.x_next
    first, value = problem.c @ start, problem.c @ x
    message = _MESSAGES[status].format(first=first, value=value, eps=eps, k=len(steps))
    if status is Status.OPTIMAL and not steps and value > 0:
        message += " The start already meets eps; if c is small, lower eps to match."
    return Run(problem, start, tuple(steps), status, message)


def _obstacle(problem: Problem, step: Step, eps: float) -> Status | None:
    """Look into a step that makes less progress than Assumption 1.1 promises."""
    before, after = potential_values(problem.c, np.array([step.x, step.x_next]))
    stuck = not step.d.any() or step.x_next.min() < SMALLEST_ENTRY
    if stuck or after > before - STALL * step.alpha:
        verdict = settle(problem, step.x, eps)
        if verdict is not Status.OPTIMAL:
            return verdict
        return Status.PRECISION_LIMIT if stuck else None
    if step.c_tilde.sum() > problem.n * np.linalg.norm(step.d):  # (12) seems to fail
        return evidence(problem, step.x, eps)
    return None
