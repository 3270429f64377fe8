"""A block-circulant matrix that is never stored whole."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from seatfem.arrays import Complexes, Floats, Ints


@dataclass(frozen=True, eq=False)
class Circulant:
    """Block (i, j) is `blocks[(i − j) mod count]`."""

    blocks: Floats
    _condensed: dict[tuple[int, int], tuple["Circulant", ...]] = field(default_factory=dict, init=False)

    @cached_property
    def _wrapped(self) -> Floats:
        """The first block row, twice over: every row of the matrix is a stretch of one of its rows."""
        count = len(self.blocks)
        return np.hstack([self.blocks[-column % count] for column in range(2 * count)])

    @cached_property
    def _spectrum(self) -> Complexes:
        return np.fft.rfft(self.blocks, axis=0)

    def times(self, vectors: Floats) -> Floats:
        """The product with a vector, or with the columns of a matrix."""
        count, size, _ = self.blocks.shape
        spectrum = np.fft.rfft(vectors.reshape(count, size, -1), axis=0)
        return np.fft.irfft(self._spectrum @ spectrum, count, axis=0).reshape(vectors.shape)

    def among(self, chosen: Ints) -> Floats:
        """The dense square of the chosen rows and columns."""
        count, size, _ = self.blocks.shape
        copy, port = np.divmod(chosen, size)
        starts = port * 2 * count * size + (count - copy) * size
        return np.asarray(self._wrapped.take(starts[:, None] + chosen))

    def condensed(self, start: int, stop: int) -> tuple["Circulant", ...]:
        """S, T and Tᵀ, where S = T C Tᵀ is the identity on these ports, and their Schur complement elsewhere."""
        if (start, stop) not in self._condensed:
            spectrum, held = self._spectrum, slice(start, stop)
            root = np.linalg.inv(np.linalg.cholesky(spectrum[:, held, held]))
            forward = np.tile(np.eye(spectrum.shape[1], dtype=complex), (len(spectrum), 1, 1))
            forward[:, :, held] = -spectrum[:, :, held] @ root.conj().mT @ root
            forward[:, held, held] = root
            spectra = (forward @ spectrum @ forward.conj().mT, forward, forward.conj().mT)
            self._condensed[start, stop] = tuple(
                Circulant(np.fft.irfft(each, len(self.blocks), axis=0)) for each in spectra
            )
        return self._condensed[start, stop]
