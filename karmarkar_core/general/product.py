"""The sparse product ``left @ diag(weights) @ right.T``, planned once for many weights."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from ..arrays import Vector

#: A plan stores every term of every entry. Beyond this many, it would take too much memory.
MOST_TERMS = 5_000_000


def plan_product(left: sparse.sparray, right: sparse.sparray) -> Callable[[Vector], sparse.sparray]:
    """Return the product as a function of the weights. Each call overwrites the last result."""
    left, right, size = left.tocsc(), right.tocsc(), left.shape[0]
    in_right = np.diff(right.indptr).astype(np.int64)
    terms = np.diff(left.indptr) * in_right  # each column gives an outer product
    if terms.sum() > MOST_TERMS:
        return lambda weights: left @ sparse.diags_array(weights) @ right.T

    starts = np.r_[0, np.cumsum(terms)]
    column = np.repeat(np.arange(terms.size), terms)
    a, b = np.divmod(np.arange(column.size) - starts[column], in_right[column])
    a, b = a + left.indptr[column], b + right.indptr[column]
    places = right.indices[b].astype(np.int64) * size + left.indices[a]
    places, entry = np.unique(places, return_inverse=True)
    sums = sparse.csc_array(
        (left.data[a] * right.data[b], entry, starts), (places.size, terms.size)
    )
    j, i = (index.astype(np.intc) for index in np.divmod(places, size))
    matrix = sparse.csc_array((np.ones(places.size), (i, j)), shape=(size, size))

    def product(weights: Vector) -> sparse.sparray:
        matrix.data[:] = sums @ weights
        return matrix

    return product
