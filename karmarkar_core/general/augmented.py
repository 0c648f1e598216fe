"""The slower, more accurate way to project, for the last steps on a degenerate problem.

Forming ``A D A^T`` squares the condition number, which caps the accuracy at about eight digits
once the large entries of ``D`` no longer span the rows. With ``B = A sqrt(D)``, pivoted
elimination on ``[[-a I, B^T], [B, 0]]`` solves the same equations without squaring it.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from ..arrays import Matrix, Vector
from .normal import Solve

#: ``a`` above. Small, so that the pivots come from the large columns of ``B``.
BALANCE = 1e-12
#: Stands in for the zero block, so that rows may be dependent.
SHIFT = 1e-15


def factorise_augmented(A: sparse.csr_array, d: Vector) -> Solve:
    """Factorise for the positive weights ``d``."""
    m, n = A.shape
    root, lengths = np.sqrt(d), np.sqrt(A.power(2) @ d)
    lengths[lengths == 0] = 1
    B = sparse.diags_array(1 / lengths) @ A @ sparse.diags_array(root)
    blocks = [[-BALANCE * sparse.eye_array(n), B.T], [B, SHIFT * sparse.eye_array(m)]]
    matrix = sparse.block_array(blocks, format="csc")
    try:
        factor = splu(matrix, diag_pivot_thresh=0.1, relax=1, panel_size=2)
    except RuntimeError as error:
        raise np.linalg.LinAlgError(error) from None

    def solve(g: Matrix) -> tuple[Matrix, Matrix]:
        right_side = np.concatenate([np.zeros((n, g.shape[1])), g / lengths[:, None]])
        both = factor.solve(right_side)
        # Elimination loses digits in the rows of the smallest weights. A second pass restores them.
        both += factor.solve(right_side - matrix @ both)
        return root[:, None] * both[:n], both[n:] / (BALANCE * lengths[:, None])

    return solve
