"""The sparse factorisation of a stiffness matrix."""

from typing import Any

from scipy.sparse.linalg import splu


def factorise(matrix: Any) -> Any:
    """SuperLU's factors of a sparse, symmetric, positive definite matrix, for a few loads.

    Such a matrix needs no pivoting, so the factors keep the minimum-degree order and stay sparse.
    """
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)
