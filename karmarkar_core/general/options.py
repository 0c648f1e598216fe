"""The options of :func:`linprog`, and SciPy's arguments that have no use here."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, fields
from numbers import Real
from typing import Any

import numpy as np
from scipy.optimize import OptimizeWarning

SCIPY_METHODS = ("highs", "highs-ds", "highs-ipm", "interior-point", "revised simplex", "simplex")


@dataclass(frozen=True)
class Options:
    """The checked options; :func:`linprog` describes them."""

    maxiter: int
    tol: float = 1e-8
    time_limit: float = np.inf
    alpha: float | None = None
    disp: bool = False


def read_options(options: Any, method: Any, x0: Any, integrality: Any) -> Options:
    """Check the settings, and warn of those that are ignored."""
    if integrality is not None and np.any(integrality):
        raise ValueError(
            "integrality asks for integer variables, but Karmarkar's method solves continuous "
            "problems only. Leave it out to solve the relaxation, or use scipy.optimize.milp."
        )
    if str(method).lower() in SCIPY_METHODS:
        _warn(f"method={method!r} is ignored: this linprog always runs Karmarkar's method.")
    elif str(method).lower() != "karmarkar":
        raise ValueError(f"Unknown method {method!r}: the only method is 'karmarkar'.")
    if x0 is not None:
        _warn("x0 is ignored: the embedding has its own starting point.")
    if not isinstance(options, Mapping | None):
        raise ValueError(f"options must be a dict such as {{'tol': 1e-6}}, not {options!r}.")

    known = [field.name for field in fields(Options)]
    given = {name: value for name, value in (options or {}).items() if value is not None}
    for name in given.keys() - known:
        _warn(f"The option {name!r} is ignored: the options are {', '.join(known)}.")
        del given[name]
    for name, holds, wanted in [
        ("maxiter", lambda v: v >= 0 and float(v).is_integer(), "a whole number, 0 or more"),
        ("tol", lambda v: 0 < v < 1, "strictly between 0 and 1"),
        ("alpha", lambda v: 0 < v < 1, "strictly between 0 and 1"),
        ("time_limit", lambda v: v >= 0, "a number of seconds, 0 or more"),
    ]:
        if name in given and not (isinstance(given[name], Real) and holds(given[name])):
            raise ValueError(f"The option {name} must be {wanted}, not {given[name]!r}.")
    return Options(**{"maxiter": 100_000 if "alpha" in given else 1000, **given})


def _warn(message: str) -> None:
    warnings.warn(message, OptimizeWarning, stacklevel=4)
