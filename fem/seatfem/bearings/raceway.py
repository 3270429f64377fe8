"""A raceway in a ring's section through the axis, with r outwards and z along the shaft."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Floats
from seatfem.bearings.axes import Side
from seatfem.numerics.section import Section
from seatfem.numerics.specification import Corner

# A load pattern is the sum of point forces at these places across a contact, from −1 to 1.
PATTERN_PLACES = (2 * np.arange(80) + 1) / 80 - 1
# The mesh's size in the middle of a raceway, as a share of that elsewhere in the ring.
RACEWAY_REFINEMENT = 0.6


@dataclass(frozen=True, kw_only=True)
class Raceway(ABC):
    """In mm: the `radius` of the raceway's middle, and that of the ring's fit, its `back`.

    It is hashable, and holds only what the ring's mesh and compliance depend on.
    """

    side: Side
    radius: float
    back: float
    ring_width: float

    @abstractmethod
    def outline(self, half: int, size: float) -> list[Corner]:
        """From the mid-plane to the ring's face, for its half at +z (1) or at −z (−1), both drawn at z ≥ 0."""

    @abstractmethod
    def unit_forces(self, section: Section, places: Floats) -> Floats:
        """The nodal forces, by unknown and place, of 1 N normal to the raceway at each place across it."""

    @abstractmethod
    def load_patterns(self, section: Section) -> Floats:
        """The nodal forces, by unknown and column, of 1 N in each component of the element's spring."""
