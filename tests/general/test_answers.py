"""linprog gives the right verdict on awkward problems, and never calls a wrong one proved."""

import tracemalloc

import numpy as np
import pytest
import scipy.optimize
from general.random_problems import KINDS, compare, integer_problem
from numpy.testing import assert_allclose
from scipy import sparse

from karmarkar_core import linprog
from karmarkar_core.general import Infeasibility, Unboundedness, check_certificate
from karmarkar_core.models import random_transport

FREE = (None, None)


def ub(c, A, b, bounds=(0, None)):
    return dict(c=c, A_ub=A, b_ub=b, bounds=bounds)


def eq(c, A, b, bounds=(0, None)):
    return dict(c=c, A_eq=A, b_eq=b, bounds=bounds)


def chain(n, sign=1):
    """Minimise x[-1] with x[0] >= 1, x[j] >= 10 x[j - 1]; or maximise it with <= instead."""
    A = sign * (10 * np.eye(n, k=-1) - np.eye(n))
    return ub(sign * np.eye(n)[-1], A, -sign * np.eye(n)[0])


OPTIMAL = {
    "no constraints": (dict(c=[1, 2]), 0),
    "one variable": (dict(c=-3, bounds=(1, 2)), -6),
    "zero cost": (ub([0, 0], [[-1, -1]], [-2]), 0),
    "zero row": (ub([-1, -1], [[0, 0], [1, 2]], [0, 4]), -4),
    "zero equation": (eq([1, 1], [[0, 0], [1, 2]], [0, 4]), 2),
    "zero column": (ub([-1, 5], [[1, 0]], [3]), -3),
    "repeated rows": (eq([1, 2], [[1, 1], [1, 1], [3, 3]], [2, 2, 6]), 2),
    "x fixed by the rows": (eq([1, 1], [[1, 1], [1, -1]], [3, 1]), 3),
    "all variables fixed": (eq([1, 2], [[1, 1]], [5], [(2, 2), (3, 3)]), 8),
    "fixed, with rounding": (eq([1, 1], [[1, 1]], [0.3], [(0.1, 0.1), (0.2, 0.2)]), 0.3),
    "free variables": (ub([1, 1], [[-1, 0], [0, -1]], [5, 7], FREE), -12),
    "no interior": (ub([1, -1], [[1, 1], [-1, -1]], [1, -1]), -1),
    "dependent rows and no interior": (
        ub([1, 0], [[-2, 0], [0, 0], [-3, 3]], [-4, 2, -4])
        | eq([1, 0], [[-1, 0], [2, 2], [0, 3]], [-2, 4, 0], [(-2, 2), (0, 4)]),
        2,
    ),
    "coefficients from 1e-6 to 1e6": (ub([-1e6, -1e-6], [[1e6, 0], [0, 1e-6]], [1, 1]), -2),
    "tiny rows": (ub([1], [[-1e-12]], [-5e-12]), 5),
    "tiny costs": (ub([-2e-12, -3e-12], [[1, 2], [3, 1]], [8, 9]), -13e-12),
    "tiny solution": (ub([-2, -3], [[1, 2], [3, 1]], [8e-12, 9e-12]), -13e-12),
    "large penalty": (ub([1, 1e9], [[-1, -1]], [-3], [(0, 5), (0, None)]), 3),
    "barely feasible": (ub([1], [[1], [-1]], [1 + 1e-7, -1]), 1),
    "huge bound that binds": (dict(c=[-1], bounds=(0, 1e15)), -1e15),
    "infinite b_ub": (ub([-1], [[1], [1], [1]], [np.inf, 1e30, 2]), -2),
    "large solution, nearly infeasible": (chain(13), 1e12),
    "large solution, nearly unbounded": (chain(13, -1), -1e12),
    **{
        f"bounds of {size:g}": (ub([1, 1], [[-1, -2], [-2, -1]], [1, 2], (-size, size)), -1)
        for size in (1e6, 1e12, 1e19, 1e20, 1e30)
    },
}
INFEASIBLE = {
    "crossed bounds": dict(c=[1, 1], bounds=[(0, 1), (3, 2)]),
    "contradictory equations": eq([1, 1], [[1, 1], [2, 2]], [1, 3], FREE),
    "slightly contradictory equations": eq([1, 1], [[1, 1], [1, 1]], [1, 1 + 1e-6]),
    "empty equation": eq([1], [[0]], [1]),
    "empty inequality": ub([1], [[0]], [-1]),
    "fixed off the row": eq([1], [[1]], [2], (1, 1)),
    "primal and dual infeasible": ub([-1, -1], [[1, -1], [-1, 1]], [-1, -1]),
    "barely": ub([1], [[1], [-1]], [1, -1 - 1e-6]),
    "barely, with a ray": ub([-1, 0], [[1, -1], [-1, 1]], [0, -1e-6], FREE),
    "tiny rows": ub([1], [[1e-12], [-1e-12]], [1e-12, -2e-12]),
    "within huge bounds": ub([1, 0], [[1, -1], [-1, 1]], [0, -1e-3], (-1e12, 1e12)),
}
UNBOUNDED = {
    "no constraints": dict(c=[1, -1]),
    "free variable": dict(c=[1], bounds=FREE),
    "along an equation": eq([-1, 0], [[1, -3]], [2]),
    "tiny cost": ub([1, -1e-10], [[-1, 0]], [-1]),
    "a bound of 1e30 is none": dict(c=[-1], bounds=(0, 1e30)),
}


@pytest.mark.parametrize("name", OPTIMAL)
def test_awkward_problem_reaches_its_optimum(name):
    problem, optimum = OPTIMAL[name]
    result = linprog(**problem)
    assert result.status == 0 and result.success and result.certificate is None
    assert result.fun == pytest.approx(optimum, rel=1e-6, abs=0 if optimum else 1e-8)


@pytest.mark.parametrize("name", INFEASIBLE)
def test_infeasible_problem_gets_a_certificate(name):
    result = linprog(**INFEASIBLE[name])
    assert result.status == 2 and not result.success and result.x is None
    assert isinstance(result.certificate, Infeasibility)
    assert check_certificate(result.certificate, **INFEASIBLE[name])


@pytest.mark.parametrize("name", UNBOUNDED)
def test_unbounded_problem_gets_a_point_and_a_ray(name):
    result = linprog(**UNBOUNDED[name])
    assert result.status == 3 and not result.success and result.x is None
    assert isinstance(result.certificate, Unboundedness)
    assert check_certificate(result.certificate, **UNBOUNDED[name])


@pytest.mark.parametrize(
    "problem, optimum",
    [
        (chain(40), 1e39),
        (chain(40, -1), -1e39),
        (ub([0, 1], [[-1, 1], [1, -1 - 2**-30]], [-1, 0]), 2**30),
    ],
)
def test_feasible_problem_with_a_huge_solution_gets_no_false_verdict(problem, optimum):
    result = linprog(**problem)
    assert result.status == 4 or (result.success and result.fun == pytest.approx(optimum))


def test_unreachable_tolerance_is_a_failure_that_keeps_the_best_point():
    result = linprog([-2, -3], [[1, 2], [3, 1]], [8.1, 9.7], options={"tol": 1e-200})
    assert result.status == 4 and not result.success and "raise tol" in result.message
    assert_allclose(result.x, [2.26, 2.92])


@pytest.mark.parametrize(
    "certificate, problem",
    [
        (Infeasibility([0, 0], []), INFEASIBLE["barely"]),
        (Infeasibility([-1], []), ub([1], [[-1]], [1])),
        (Infeasibility([1], []), ub([1], [[1]], [-1], FREE)),
        (Infeasibility([1], []), ub([1], [[1]], [np.inf])),
        (Infeasibility(0.1 ** np.arange(20), []), chain(20)),
        (Unboundedness([0], [1]), dict(c=[1])),
        (Unboundedness([0], [1]), dict(c=[-1], bounds=(0, 5))),
        (Unboundedness([-1], [1]), dict(c=[-1])),
        (Unboundedness([0], [1]), ub([-1], [[1e-15]], [1])),
        (Unboundedness([0, 0], [1, 1]), INFEASIBLE["primal and dual infeasible"]),
    ],
)
def test_false_certificate_is_rejected(certificate, problem):
    assert not check_certificate(certificate, **problem)


@pytest.mark.parametrize("kind", KINDS)
def test_random_integer_problems_agree_with_highs(kind):
    verdicts = [compare(kind, seed) for seed in range(1000 if kind == "plain" else 150)]
    assert "wrong" not in verdicts
    assert verdicts.count("undecided") <= (0 if kind == "plain" else 3)
    assert {"optimal", "infeasible"} <= set(verdicts)


@pytest.mark.parametrize("seed", [360, 820, 4803, 5271, 5609, 6831, 7152, 7888])
def test_degenerate_problem_is_solved_with_digits_to_spare(seed):
    """With none to spare, the processor's rounding would decide between status 0 and 4."""
    problem = integer_problem(np.random.default_rng(seed))
    result = linprog(**problem, options={"tol": 1e-10})
    assert result.status == 0
    assert result.fun == pytest.approx(scipy.optimize.linprog(**problem).fun, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("seed", range(10))
def test_marginals_and_residuals_equal_scipys(seed):
    random = np.random.default_rng(seed)
    A, x = random.normal(size=(6, 8)), random.random(8)
    bounds = [(-1, 2)] * 6 + [(x[6], x[6]), FREE]
    problem = ub(random.normal(size=8), A[:4], A[:4] @ x + 0.3, bounds)
    problem |= dict(A_eq=A[4:], b_eq=A[4:] @ x)
    ours, highs = linprog(**problem), scipy.optimize.linprog(**problem)
    for field in ("x", "fun", "slack", "con"):
        assert_allclose(ours[field], highs[field], atol=1e-5)
    for group in ("ineqlin", "eqlin", "lower", "upper"):
        assert_allclose(ours[group].marginals, highs[group].marginals, atol=1e-5)
        assert_allclose(ours[group].residual, highs[group].residual, atol=1e-5)


def minimax_fit(points):
    t = np.linspace(0, 1, points)
    basis, ones = np.column_stack([t**0, t]), np.ones((points, 1))
    A = sparse.csr_array(np.block([[basis, -ones], [-basis, -ones]]))
    return ub([0, 0, 1], A, np.r_[t**2, -(t**2)], FREE)


@pytest.mark.parametrize("problem", [random_transport(200, 3000, 3).arguments, minimax_fit(1501)])
def test_sparse_input_is_never_made_dense(problem):
    tracemalloc.start()
    result = linprog(**problem)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert result.success and result.fun == pytest.approx(scipy.optimize.linprog(**problem).fun)
    assert peak < 8 * 3000**2 / 5  # a fifth of a dense normal matrix
