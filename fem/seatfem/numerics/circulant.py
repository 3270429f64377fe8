"""A block-circulant matrix that is never stored whole."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from seatfem.arrays import Complexes, Floats, Ints

# `among` gathers so many rows at a time, so that their indices stay in the processor's cache.
_ROWS_AT_ONCE = 64
# With so few blocks, one direct product is quicker than two Fourier transforms.
_FEW_BLOCKS = 24


@dataclass(frozen=True, eq=False)
class Circulant:
    """Block (i, j) is `blocks[(i − j) mod count]`. The discrete Fourier transform makes it block-diagonal."""

    blocks: Floats
    _condensed: dict[tuple[int, int], tuple["Circulant", ...]] = field(default_factory=dict, init=False)

    @cached_property
    def _wrapped(self) -> Floats:
        """The first block row, twice over: every row of the matrix is a stretch of one of its rows."""
        count = len(self.blocks)
        return np.hstack([self.blocks[-column % count] for column in range(2 * count)])

    @cached_property
    def _row_starts(self) -> Ints:
        """Where each row of the matrix starts in the flattened `_wrapped`."""
        count, size, _ = self.blocks.shape
        block_row, row = np.divmod(np.arange(count * size), size)
        return np.asarray(row * 2 * count * size + (count - block_row) * size)

    @cached_property
    def _rotations(self) -> Ints:
        """Row i numbers a vector's entries from its block i on, which is how the first block row gives block i."""
        count, size, _ = self.blocks.shape
        return np.asarray((np.arange(count * size) + size * np.arange(count)[:, None]) % (count * size))

    @cached_property
    def _spectrum(self) -> Complexes:
        return np.fft.rfft(self.blocks, axis=0)

    def times(self, vectors: Floats) -> Floats:
        """The product with a vector, or with the columns of a matrix."""
        count, size, _ = self.blocks.shape
        if vectors.ndim == 1 and count <= _FEW_BLOCKS:
            first_block_row = self._wrapped[:, : count * size]
            return np.asarray(vectors.take(self._rotations) @ first_block_row.T).ravel()
        spectrum = np.fft.rfft(vectors.reshape(count, size, -1), axis=0)
        return np.fft.irfft(self._spectrum @ spectrum, count, axis=0).reshape(vectors.shape)

    def among(self, chosen: Ints) -> Floats:
        """The dense square of the chosen rows and columns."""
        starts = self._row_starts[chosen]
        square = np.empty((len(chosen), len(chosen)))
        for first in range(0, len(chosen), _ROWS_AT_ONCE):
            rows = slice(first, first + _ROWS_AT_ONCE)
            # No index is out of range. The mode only spares NumPy's check of them, and its copy of the result.
            self._wrapped.take(starts[rows, None] + chosen, out=square[rows], mode="wrap")
        return square

    def condensed(self, start: int, stop: int) -> tuple["Circulant", ...]:
        """S, T and Tᵀ, where S = T C Tᵀ is the identity on a stretch of each block, and its Schur complement beside.

        With the stretch h and Chh = L Lᴴ in each harmonic, T has L⁻¹ in (h, h) and −Crh Chh⁻¹ in the other rows r.
        """
        if (start, stop) not in self._condensed:
            spectrum = self._spectrum
            held = slice(start, stop)
            inverse_root = np.linalg.inv(np.linalg.cholesky(spectrum[:, held, held]))
            transform = np.tile(np.eye(spectrum.shape[1], dtype=complex), (len(spectrum), 1, 1))
            transform[:, :, held] = -spectrum[:, :, held] @ inverse_root.conj().mT @ inverse_root
            transform[:, held, held] = inverse_root
            transposed = transform.conj().mT
            spectra = (transform @ spectrum @ transposed, transform, transposed)
            self._condensed[start, stop] = tuple(
                Circulant(np.fft.irfft(each, len(self.blocks), axis=0)) for each in spectra
            )
        return self._condensed[start, stop]
