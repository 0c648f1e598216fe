"""Time ``linprog`` beside HiGHS on a dense problem, and on sparse ones of growing size.

OPENBLAS_NUM_THREADS=1 python benchmarks/linprog_sizes.py
"""

import tracemalloc
from typing import Any

import numpy as np
from linprog_timing import race

from karmarkar_core import linprog
from karmarkar_core.models import random_transport


def dense_problem(kind: str, m: int = 400, n: int = 800) -> dict[str, Any]:
    """Gaussian rows (``kind`` is "eq" or "ub"), with b and c made to give an optimum."""
    random = np.random.default_rng(0)
    A = random.normal(size=(m, n))
    c = random.random(n) - random.random(m) @ A
    return {"c": c, f"A_{kind}": A, f"b_{kind}": A @ random.random(n)}


def peak_megabytes(problem: dict[str, Any]) -> float:
    """The most memory that NumPy holds during a solve. SuperLU's own is not traced."""
    tracemalloc.start()
    linprog(**problem)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    problems = {
        "Dense 400 × 800, equations": dense_problem("eq"),
        "Dense 400 × 800, inequalities": dense_problem("ub"),
        "Transport, 10,000 variables": random_transport(200, 2_000).arguments,
        "Transport, 100,000 variables": random_transport(2_000, 20_000).arguments,
    }
    print("| Problem | Iterations | Seconds | HiGHS | Ratio | Objectives differ by | Peak MB |")
    print("|---" * 7 + "|")
    for name, problem in problems.items():
        (ours, seconds), (highs, highs_seconds) = race(problem)
        if not (ours.success and highs.success):
            raise SystemExit(f"{name}: {ours.message} HiGHS: {highs.message}")
        print(
            f"| {name} | {ours.nit} | {seconds:.2f} | {highs_seconds:.2f} "
            f"| {seconds / highs_seconds:.2f} | {abs(ours.fun / highs.fun - 1):.0e} "
            f"| {peak_megabytes(problem):.0f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
