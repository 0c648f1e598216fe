"""Karmarkar's projective method for linear programming, written to be read.

>>> problem = Problem([[1, 1, -1, -1]], [36, 72, -36, 0])
>>> solve(problem, [1.5, 0.5, 1, 1]).x.round(6)
array([2., 0., 2., 0.])

This import loads only NumPy and SciPy. Exact arithmetic is in ``karmarkar_core.exact``,
the sliders in ``karmarkar_core.explorers``, the answer checks in ``karmarkar_core.exercises``.
"""

from .affine import affine_scaling
from .algorithm import Run, solve
from .general import linprog, read_model
from .iteration import Step, direction, step
from .potential import guaranteed_drop, iteration_bound, potential
from .problem import Problem
from .reduction import Reduction, StandardForm, join_primal_and_dual, reduce_standard_form
from .standard_form import StandardFormResult, solve_standard_form
from .status import Status
from .transform import inverse_transform, projective_transform

__all__ = [
    "Problem",
    "Reduction",
    "Run",
    "StandardForm",
    "StandardFormResult",
    "Status",
    "Step",
    "affine_scaling",
    "direction",
    "guaranteed_drop",
    "inverse_transform",
    "iteration_bound",
    "join_primal_and_dual",
    "linprog",
    "potential",
    "projective_transform",
    "read_model",
    "reduce_standard_form",
    "solve",
    "solve_standard_form",
    "step",
]
