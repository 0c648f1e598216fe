"""Factorise ``A @ diag(d) @ A.T`` again and again, for one ``A`` and changing ``d``."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack
from scipy.sparse.linalg import SuperLU, splu

from ..arrays import Matrix, Vector
from .product import plan_product

Solve = Callable[[Matrix], Matrix]

#: Shares of the diagonal that are added to it, in turn, until the matrix can be factorised.
#: This is what lets rows be dependent; refining the solution takes the error out again.
SHIFTS = (1e-15, 1e-14, 1e-12, 1e-9, 1e-6)
#: The same for the diagonal of the long columns, without which the rest may be singular.
BORDER_SHIFT = 1e-12
#: Up to this many rows, a dense factorisation costs less than setting up a sparse one.
SMALL = 150


class NormalMatrix:
    """The normal matrix of ``A``, with the ordering and storage chosen once from its pattern.

    A few long columns would fill the whole matrix, so the sparse form keeps them in a border::

        [ A_short D_short A_short.T     A_long      ]
        [ A_long.T                   -inv(D_long)   ]
    """

    def __init__(self, A: sparse.csr_array) -> None:
        self.m = m = A.shape[0]
        self.squares, columns = A.power(2), A.tocsc()
        lengths = np.diff(columns.indptr)
        self.long = lengths > (m / 8 if m <= SMALL else 10 + 3 * np.sqrt(m))
        self.dense = m <= SMALL or self.long.sum() > m / 4
        if not self.dense and np.count_nonzero(lengths > 1) < m / 2:
            self.long = lengths > 10  # a tall problem: even all of its columns are few
        short, long = columns[:, ~self.long], columns[:, self.long]
        if not self.dense:
            self._order(short, long)
        if self.dense:
            self.product, self.block = plan_product(short, short), long.toarray(order="F")

    def _order(self, short: sparse.csc_array, long: sparse.csc_array) -> None:
        """Order the rows by minimum degree, and go dense if the factor would be nearly full."""
        m, k = long.shape
        # The bordered matrix is left @ diag(weights) @ right.T: one sparse product.
        # Its five groups of columns give the short part, the shift, the two borders, the corner.
        short, long = (
            sparse.csc_array((B.data, B.indices, B.indptr), (m + k, B.shape[1]))
            for B in (short, long)
        )
        identity = sparse.eye_array(m + k, format="csc")
        rows, border = identity[:, :m], identity[:, m:]
        left = sparse.hstack([short, rows, long, border, border]).tocsr()
        right = sparse.hstack([short, rows, border, long, border]).tocsr()
        pattern = (abs(left) @ abs(right).T).sign()
        trial = _lu(pattern + (m + k) * identity, "MMD_AT_PLUS_A")
        heights = np.diff(trial.L.indptr).astype(float)
        # Rough costs, in nanoseconds, of SuperLU and of LAPACK.
        self.dense = (0.3 * heights**2 + 60 * heights + 600).sum() > m**3 / 90 + 8 * m**2
        self.position, order = trial.perm_c[:m].copy(), np.argsort(trial.perm_c)
        if not self.dense:
            self.product = plan_product(left[order], right[order])

    def factorise(self, d: Vector) -> Solve:
        """Return a function that solves ``A @ diag(d) @ A.T @ y == g`` for each column of ``g``."""
        if self.m == 0:
            return lambda g: g
        diagonal = self.squares @ d
        diagonal[diagonal == 0] = 1  # an empty row
        for shift in SHIFTS:
            solve = (self._cholesky if self.dense else self._sparse)(d, shift * diagonal)
            if solve is not None:
                return solve
        raise np.linalg.LinAlgError("the normal matrix cannot be factorised")

    def _cholesky(self, d: Vector, shift: Vector) -> Solve | None:
        matrix = self.product(d[~self.long]).toarray(order="F")
        if self.block.size:
            block = self.block * np.sqrt(d[self.long])
            matrix = blas.dsyrk(1.0, block, 1.0, matrix, lower=True, overwrite_c=True)
        matrix.flat[:: self.m + 1] += shift
        factor, failed = lapack.dpotrf(matrix, lower=True, clean=False, overwrite_a=True)
        return None if failed else lambda g: lapack.dpotrs(factor, g, lower=True)[0]

    def _sparse(self, d: Vector, shift: Vector) -> Solve | None:
        k = np.count_nonzero(self.long)
        if k:
            shift = shift + BORDER_SHIFT * (self.squares @ (d * self.long))
        weights = np.concatenate([d[~self.long], shift, np.ones(2 * k), -1 / d[self.long]])
        try:
            factor = _lu(self.product(weights), "NATURAL")
        except RuntimeError:  # a pivot is exactly zero
            return None

        def solve(g: Matrix) -> Matrix:
            padded = np.zeros((self.m + k, g.shape[1]), order="F")
            padded[self.position] = g
            return factor.solve(padded).take(self.position, axis=0)

        return solve


def _lu(matrix: sparse.sparray, ordering: str) -> SuperLU:
    """SuperLU with diagonal pivots, which for a symmetric matrix is Cholesky's elimination."""
    options = {"SymmetricMode": True, "Equil": False}
    return splu(matrix.tocsc(), ordering, 0.0, relax=1, panel_size=2, options=options)
