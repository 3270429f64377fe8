"""The sparse factorisation of a stiffness matrix."""

from typing import Any

from scipy.sparse.linalg import splu


def factorise(matrix: Any) -> Any:
    """The sparse factors of a symmetric, positive definite matrix."""
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)
