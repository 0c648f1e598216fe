"""Turn what a caller passes into checked NumPy arrays, or say what is wrong with it."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import issparse

Vector = NDArray[np.float64]
Matrix = NDArray[np.float64]

#: A few units in the last place: what one dot product can lose, relative to its terms.
ROUNDING = 4 * float(np.finfo(float).eps)


def as_floats(value: Any, name: str) -> Any:
    """A copy of ``value`` as an array of floats, which is sparse if ``value`` is."""
    try:
        if np.iscomplexobj(value):
            raise TypeError("it has complex entries")
        return value.astype(float) if issparse(value) else np.array(value, dtype=float)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be a rectangular array of real numbers: {error}") from None


def _as_array(value: Any, name: str) -> NDArray[np.float64]:
    array = as_floats(value.toarray() if hasattr(value, "toarray") else value, name)
    if not np.isfinite(array).all():
        where = np.argwhere(~np.isfinite(np.atleast_1d(array)))[0].tolist()
        bad = np.atleast_1d(array)[tuple(where)]
        raise ValueError(f"{name}{where} is {bad}, but every entry must be finite (no NaN or inf).")
    return array


def as_vector(value: Any, name: str, size: int | None = None) -> Vector:
    """A copy of ``value`` as a flat vector of finite numbers, of length ``size`` if given."""
    vector = _as_array(value, name)
    if vector.ndim != 1 or size not in (None, vector.size):
        wanted = "a flat list of numbers" if size is None else f"shape ({size},)"
        raise ValueError(f"{name} has shape {vector.shape}, but it needs {wanted}.")
    return vector


def as_cost(c: Any) -> Vector:
    """A copy of the cost vector, whose length is the number of variables."""
    cost = as_vector(c, "c")
    if cost.size == 0:
        raise ValueError("c is empty, but a problem needs at least one variable.")
    return cost


def as_matrix(value: Any, name: str, columns: int) -> Matrix:
    """A copy of ``value`` as a matrix. A flat list is one row; ``[]`` has no rows."""
    matrix = _as_array(value, name)
    if matrix.shape in ((0,), (1, 0), (0, 0)):
        return np.empty((0, columns))
    if matrix.ndim not in (1, 2) or matrix.shape[-1] != columns:
        raise ValueError(
            f"{name} has shape {matrix.shape}, but c has {columns} entries, "
            f"so {name} needs shape (m, {columns})."
        )
    return np.atleast_2d(matrix)


def as_number(value: Any, name: str, above: float = -math.inf, below: float = math.inf) -> float:
    """``value`` as a float that lies strictly between ``above`` and ``below``."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be a real number, not {value!r}.") from None
    if not above < number < below:
        raise ValueError(f"{name} = {number:g}, but it must lie in ({above:g}, {below:g}).")
    return number


def as_count(value: Any, name: str, least: int = 0) -> int:
    """``value`` as a whole number, ``least`` or more."""
    number = as_number(value, name)
    if number != int(number) or number < least:
        raise ValueError(f"{name} = {value}, but it must be a whole number, {least} or more.")
    return int(number)


def row_sizes(A: Matrix) -> Vector:
    """The largest magnitude in each row, and 1 for a row of zeros: safe to divide by."""
    sizes = np.abs(A).max(axis=1, initial=0.0)
    return np.where(sizes > 0, sizes, 1.0)
