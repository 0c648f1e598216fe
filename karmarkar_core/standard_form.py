"""Solve problem (18) by reducing it to form (1), and explain a failure (section 1.4).

>>> A, b, c = [[1, 2, 1, 0], [3, 1, 0, 1]], [8, 9], [-2, -3, 0, 0]
>>> solve_standard_form(A, b, c).x.round(6)
array([2., 3., 0., 0.])
>>> solve_standard_form(A, b, c, w_star=-13, M1=0.8, M2=100).status
'm1_too_small'
"""

from dataclasses import dataclass

from numpy.typing import ArrayLike

from . import display
from .algorithm import MAX_ITER, Run, solve
from .arrays import Vector, as_number
from .assumption import multipliers
from .duality import TOLERANCE, is_feasible, is_optimal, objective_tolerance, units
from .primal_dual import Attempt, Finding, Solver, investigate, search, split
from .problem import Problem
from .reduction import StandardForm, as_standard_form, join_primal_and_dual, reduce_standard_form
from .status import Status

#: A constant that proves too small is multiplied by GROWTH, at most RAISES times in all.
GROWTH, RAISES = 10, 20

_MESSAGES = {
    Status.OPTIMAL: "Solved: x is feasible, and a dual solution confirms that it is optimal, "
    f"to a relative error of {TOLERANCE:g}.",
    Status.INFEASIBLE: "The problem is infeasible: a combination of its rows shows that no "
    "x >= 0 has A @ x = b. No w_star, M1 or M2 can help; check A and b.",
    Status.UNBOUNDED: "The problem is unbounded, against Assumption 1.13: c @ x falls without "
    "limit along a feasible ray. Check the signs in c, or add the missing constraint.",
    Status.ITERATION_LIMIT: "The run reached max_iter. Raise max_iter or alpha.",
    Status.PRECISION_LIMIT: "Rounding error kept the run from a checked answer. Use smaller M1 "
    "and M2, bring the data to similar sizes, or use linprog.",
}


@dataclass(frozen=True, eq=False, repr=False)
class StandardFormResult:
    """The outcome of :func:`solve_standard_form`."""

    status: Status  #: The outcome, or the cause of a failure.
    message: str  #: The same in words, with what to change.
    attempts: tuple[Attempt, ...]  #: The reduction and run for each choice of M1 and M2.
    x: Vector | None = None  #: The solution, or ``None`` after a failure.
    y: Vector | None = None  #: The dual solution that confirms it.
    fun: float | None = None  #: ``c @ x``.

    @property
    def success(self) -> bool:
        """Whether ``x`` passed the check for optimality."""
        return self.status is Status.OPTIMAL

    @property
    def run(self) -> Run:
        """The last run on problem (21)."""
        return self.attempts[-1].run

    def __repr__(self) -> str:
        return repr(display.result_table(self))

    def _repr_html_(self) -> str:
        return display.result_table(self)._repr_html_()


def solve_standard_form(
    A: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    w_star: float | None = None,
    M1: float | None = None,
    M2: float | None = None,
    *,
    alpha: float = 0.5,
    line_search: bool = False,
    max_iter: int = MAX_ITER,
) -> StandardFormResult:
    """Minimise ``c @ x`` subject to ``A @ x = b`` and ``x >= 0``, by Algorithm 1.8 on (21).

    Parameters
    ----------
    w_star : float, optional
        The optimal value. Without it the problem is joined to its dual, and M1 and M2
        belong to the joined problem (scaled to unit size, if M1 is left out too).
    M1, M2 : float, optional
        The constants of (19) and (21). One that is left out is chosen, and raised while
        it proves too small. One that is given is never changed.
    alpha, line_search, max_iter
        As for :func:`solve`.

    Notes
    -----
    A failed run does not show whether ``w_star`` or a constant is to blame. To name the
    cause, further runs solve the joined problem.
    """
    lp = as_standard_form(A, b, c)
    M1 = None if M1 is None else as_number(M1, "M1", 0)
    M2 = None if M2 is None else as_number(M2, "M2", 0)

    def solver(problem: Problem, x0: Vector, eps: float) -> Run:
        return solve(problem, x0, alpha, eps, line_search=line_search, max_iter=max_iter)

    if w_star is None:
        return _solve_joined(lp, M1, M2 or 1.0, solver)
    return _solve_with_value(lp, as_number(w_star, "w_star"), M1, M2, solver)


def _fast_solver(problem: Problem, x0: Vector, eps: float) -> Run:
    return solve(problem, x0, eps=eps, line_search=True)


def _success(lp: StandardForm, x: Vector, y: Vector, attempts: list[Attempt]) -> StandardFormResult:
    message = _MESSAGES[Status.OPTIMAL]
    return StandardFormResult(Status.OPTIMAL, message, tuple(attempts), x, y, float(lp.c @ x))


def _failure(status: Status, attempts: list[Attempt], message: str = "") -> StandardFormResult:
    return StandardFormResult(status, message or _MESSAGES[status], tuple(attempts))


def _solve_joined(
    lp: StandardForm, M1: float | None, M2: float, solver: Solver
) -> StandardFormResult:
    if M1 is None:
        found = investigate(lp, M2, solver)
        if found.x is None or found.y is None:
            return _failure(found.status, found.attempts)
        return _success(lp, found.x, found.y, found.attempts)
    joined = join_primal_and_dual(*lp)
    attempt = search(joined.A, joined.b, M1, M2, solver)
    x, y = split(attempt.x, lp.c.size)
    if not attempt.refuted and is_optimal(lp, x, y):
        return _success(lp, x, y, [attempt])
    if attempt.run.status is Status.ITERATION_LIMIT:
        return _failure(Status.ITERATION_LIMIT, [attempt])
    truth = investigate(lp, 1.0, _fast_solver).status
    if truth is Status.OPTIMAL and attempt.run.status is Status.POSITIVE_OPTIMUM:
        advice = f"M1 = {M1:g} is too small to hold a primal and a dual solution together."
        return _failure(Status.M1_TOO_SMALL, [attempt], advice + " Raise M1, or leave it out.")
    return _failure(Status.PRECISION_LIMIT if truth is Status.OPTIMAL else truth, [attempt])


def _solve_with_value(
    lp: StandardForm, w_star: float, M1: float | None, M2: float | None, solver: Solver
) -> StandardFormResult:
    x_unit, c_unit = units(lp)
    m1, m2 = M1 or x_unit, M2 or GROWTH * c_unit * lp.c.size
    tolerance = objective_tolerance(lp, w_star)
    attempts: list[Attempt] = []
    truth: Finding | None = None
    while True:
        reduction = reduce_standard_form(*lp, w_star, m1, m2)
        eps = 1e-4 * min(tolerance, 1e-7 * m2 * min(1, x_unit)) / max(m1, x_unit)
        attempts.append(attempt := Attempt(reduction, solver(reduction.problem, reduction.x0, eps)))
        x, y = attempt.x, multipliers(reduction.problem.A, reduction.problem.c, attempt.run.x)[:-1]
        on_target = abs(lp.c @ x - w_star) <= tolerance
        if on_target and not attempt.refuted and is_optimal(lp, x, y):
            return _success(lp, x, y, attempts)
        if attempt.run.status is Status.ITERATION_LIMIT:
            return _failure(Status.ITERATION_LIMIT, attempts)
        truth = truth or investigate(lp, 1.0, _fast_solver)
        if on_target and truth.y is not None and is_optimal(lp, x, truth.y):
            return _success(lp, x, truth.y, attempts)
        status, message = _blame(lp, w_star, attempt, truth)
        if status is Status.M1_TOO_SMALL and M1 is None and len(attempts) <= RAISES:
            m1 *= GROWTH
        elif status is Status.M2_TOO_SMALL and M2 is None and len(attempts) <= RAISES:
            m2 *= GROWTH
        else:
            return _failure(status, attempts, message)


def _blame(lp: StandardForm, w_star: float, attempt: Attempt, truth: Finding) -> tuple[Status, str]:
    """Name the input that made ``attempt`` fail, given the true solution."""
    if truth.x is None or truth.y is None:
        return truth.status, ""
    reduction, run, value = attempt.reduction, attempt.run, float(lp.c @ truth.x)
    M1, M2, artificial = reduction.M1, reduction.M2, reduction.artificial(run.x)
    positive = run.status is Status.POSITIVE_OPTIMUM
    if abs(w_star - value) <= objective_tolerance(lp, value):
        enough = truth.x.sum() / (lp.c.size + 2)
        if positive and M1 < enough:
            return Status.M1_TOO_SMALL, (
                f"M1 = {M1:g} is too small: sum(x) <= (n + 2) M1 cuts off every solution, so (21) "
                f"has a positive optimal value. Raise M1 above {enough:.6g}, or leave it out."
            )
        enough = float(truth.y @ (lp.b / M1 - lp.A.sum(axis=1)))
        if not positive and M2 < 1.01 * enough and not is_feasible(lp, attempt.x):
            return Status.M2_TOO_SMALL, (
                f"M2 = {M2:g} is too small: the objective of (21) came down to 0 with the "
                f"artificial variable at {artificial:.3g}, so x is not feasible. "
                f"Raise M2 well above {enough:.6g}, or leave it out."
            )
        if not attempt.refuted or positive != (w_star < value):
            return Status.PRECISION_LIMIT, ""
    low = w_star < value
    return Status.W_STAR_TOO_LOW if low else Status.W_STAR_TOO_HIGH, (
        f"w_star = {w_star:.12g} is too {'low' if low else 'high'}: the optimal value is "
        f"{value:.10g}. Correct w_star, or leave it out."
    )
