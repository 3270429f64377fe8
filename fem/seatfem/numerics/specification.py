"""What to mesh, in mm. Specifications are hashable, so equal ones share one mesh and one compliance."""

from dataclasses import dataclass

from seatfem.formulas.material import Elastic


@dataclass(frozen=True)
class Part:
    """A plane sheet of one material and axial width (mm). `beside` marks one that misses the mid-plane."""

    name: str
    material: Elastic
    width: float
    beside: bool = False


@dataclass(frozen=True)
class Annulus:
    """An annulus, or a disc if `inner` is 0. With `rows`, it gets that many regular rows of elements."""

    part: Part
    inner: float
    outer: float
    rows: int = 0


@dataclass(frozen=True)
class Patch:
    """Equal elements on each side of a contact's centre line, out to `half_length` and down to `depth`."""

    radius: float
    half_length: float
    elements: int
    depth: float


@dataclass(frozen=True)
class Rim:
    """A circle with `elements` equal elements in each half of the sector."""

    radius: float
    elements: int


@dataclass(frozen=True)
class Flank:
    """The rest of a part that is wider than its load: `width` in all, sharing the nodes at `tied_radius`."""

    part: Part
    width: float
    tied_radius: float


@dataclass(frozen=True)
class BodySpecification:
    """One of `count` equal sectors, centred on the +x axis. Layers touch, and are listed from the inside.

    The elements' size gains `growth` per mm of distance from the patch and from the seat, up to `largest`.
    """

    count: int
    layers: tuple[Annulus, ...]
    largest: float
    growth: float
    patch: Patch | None = None
    seat: Rim | None = None
    flank: Flank | None = None


@dataclass(frozen=True)
class Corner:
    """A point of an outline with the element size there, in mm, and the side that leaves it.

    That side is an arc if it has a `centre`, and has exactly so many `elements` if that is not 0.
    """

    x: float
    y: float
    size: float
    elements: int = 0
    centre: tuple[float, float] | None = None


@dataclass(frozen=True)
class Region:
    """One material inside an outline. Regions that touch have the same corners there."""

    name: str
    material: Elastic
    outline: tuple[Corner, ...]


@dataclass(frozen=True)
class SectionSpecification:
    """A section through the axis, in (r, z): its half at z ≥ 0, and the mirror image of its other half."""

    upper: tuple[Region, ...]
    lower: tuple[Region, ...]
