"""Proofs that a program is infeasible or unbounded, checked against the user's own data."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Vector
from .optimality import row_error
from .program import Program, make_program

#: A sum counts as zero when it is at most this share of its own terms. There is no absolute
#: tolerance: that would accept a near-proof for a feasible problem whose solutions are large.
NOISE = 1e-13
#: A sum counts as negative when it is below zero by this share of its own terms.
MARGIN = 1e-10


@dataclass(frozen=True)
class Infeasibility:
    """Multipliers that add the rows up to an inequality which no ``x`` within bounds satisfies.

    With ``g = y_ub @ A_ub + y_eq @ A_eq``, a feasible ``x`` would have
    ``g @ x <= y_ub @ b_ub + y_eq @ b_eq``. For the default bounds, the proof is that ``g >= 0``
    while the right side is negative. If two bounds cross, no row is needed and ``y`` is zero.

    Attributes
    ----------
    y_ub : ndarray
        A multiplier for each row of ``A_ub``, never negative.
    y_eq : ndarray
        A multiplier for each row of ``A_eq``.
    """

    y_ub: Vector
    y_eq: Vector


@dataclass(frozen=True)
class Unboundedness:
    """A feasible half-line ``x + t * ray``, ``t >= 0``, along which the cost falls.

    Attributes
    ----------
    x : ndarray
        A feasible point.
    ray : ndarray
        A direction with ``c @ ray < 0``, ``A_ub @ ray <= 0`` and ``A_eq @ ray == 0``, which heads
        for no finite bound.
    """

    x: Vector
    ray: Vector


def check_certificate(
    certificate: Infeasibility | Unboundedness,
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    tol: float = 1e-8,
) -> bool:
    """Say whether a certificate proves its claim about a problem.

    Parameters
    ----------
    certificate : Infeasibility or Unboundedness
        The ``certificate`` of a result with status 2 or 3, or one of your own.
    c, A_ub, b_ub, A_eq, b_eq, bounds
        The problem, as for :func:`linprog`.
    tol : float
        How closely the point of an :class:`Unboundedness` must satisfy the rows.

    Examples
    --------
    No ``x`` has both ``x <= 1`` and ``x >= 2``, but one has ``x <= 3`` and ``x >= 2``:

    >>> proof = Infeasibility(y_ub=[1, 1], y_eq=[])
    >>> check_certificate(proof, [0], A_ub=[[1], [-1]], b_ub=[1, -2])
    True
    >>> check_certificate(proof, [0], A_ub=[[1], [-1]], b_ub=[3, -2])
    False
    """
    program = make_program(c, A_ub, b_ub, A_eq, b_eq, bounds)
    if isinstance(certificate, Infeasibility):
        y_ub = _field(certificate, "y_ub", program.m_ub)
        y_eq = _field(certificate, "y_eq", program.b.size - program.m_ub)
        return proves_infeasible(program, np.r_[y_ub, y_eq])
    if isinstance(certificate, Unboundedness):
        x, ray = (_field(certificate, name, program.c.size) for name in ("x", "ray"))
        inside = np.all((program.lower <= x) & (x <= program.upper))
        return bool(inside and row_error(program, x, 1.0, tol) <= tol) and is_ray(program, ray)
    raise ValueError(f"certificate is {certificate!r}; only a result of status 2 or 3 has one.")


def _field(certificate: Infeasibility | Unboundedness, name: str, size: int) -> Vector:
    values = np.asarray(getattr(certificate, name), dtype=float)
    if values.shape != (size,) or not np.isfinite(values).all():
        raise ValueError(f"For this problem, {name} must be {size} finite numbers, not {values}.")
    return values


def proves_infeasible(program: Program, y: Vector) -> bool:
    """Farkas's lemma: is ``(y @ A) @ x > y @ b`` for every ``x`` within the bounds?"""
    if np.any(program.lower > program.upper):
        return True
    if np.any(y[: program.m_ub] < 0):
        return False
    g, terms = program.column_sums(y)
    cheapest = np.where(g > 0, program.lower, program.upper)
    cheapest[np.abs(g) <= NOISE * terms] = 0
    b = np.where(y != 0, program.b, 0)
    if not (np.isfinite(cheapest).all() and np.isfinite(b).all()):
        return False
    return bool(g @ cheapest - y @ b > MARGIN * (terms @ np.abs(cheapest) + np.abs(y) @ np.abs(b)))


def is_ray(program: Program, ray: Vector) -> bool:
    """Does the cost fall along ``ray`` with no row or bound in the way?"""
    blocked = np.isfinite(np.where(ray > 0, program.upper, program.lower)) & (ray != 0)
    broken = program.violation(program.A @ ray) > NOISE * (program.magnitudes @ np.abs(ray))
    falls = program.c @ ray < -MARGIN * (np.abs(program.c) @ np.abs(ray))
    return bool(falls and not blocked.any() and not broken[np.isfinite(program.b)].any())


def cleaned(v: Vector, weights: Vector) -> Iterator[Vector]:
    """Yield ``v`` with fewer and fewer of its small entries set to zero, at largest entry 1.

    An interior point has no exact zeros, and a proof needs them.
    """
    size, kept = np.abs(v) * weights, 0
    for share in [1e-3, 1e-6, 1e-9, 1e-12, 1e-15, 0]:
        keep = size > share * size.max(initial=0)
        if keep.sum() > kept:
            kept = keep.sum()
            yield np.where(keep, v, 0) / np.abs(v[keep]).max()
