"""What the benchmarks of ``linprog`` share: timing it beside SciPy's ``highs-ipm``."""

import time
from collections.abc import Callable
from typing import Any

import scipy.optimize
from scipy.optimize import OptimizeResult

import karmarkar_core


def race(arguments: dict[str, Any]) -> list[tuple[OptimizeResult, float]]:
    """Our result and CPU seconds, then HiGHS's.

    The two take turns, three times if that needs under two seconds, and the least time counts.
    """
    solvers: list[Callable[[], OptimizeResult]] = [
        lambda: karmarkar_core.linprog(**arguments),
        lambda: scipy.optimize.linprog(**arguments, method="highs-ipm"),
    ]
    rounds = [[_timed(solver) for solver in solvers]]
    if 3 * sum(seconds for _, seconds in rounds[0]) < 2:
        rounds += [[_timed(solver) for solver in solvers] for _ in range(2)]
    return [min(runs, key=lambda run: run[1]) for runs in zip(*rounds, strict=True)]


def _timed(solver: Callable[[], OptimizeResult]) -> tuple[OptimizeResult, float]:
    started = time.process_time()
    return solver(), time.process_time() - started
