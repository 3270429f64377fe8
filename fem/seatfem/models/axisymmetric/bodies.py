"""The bodies of the axisymmetric model, each reduced to its compliance Pᵀ K⁻¹ P on a few load patterns P.

A compliance runs by harmonic and two patterns, and is in mm per N/rad. Each body is cached by what it depends on, so
that a new coating reuses the rings.
"""

from dataclasses import dataclass

import numpy as np

from seatfem.arrays import Complexes, Floats, Ints
from seatfem.bearings.raceway import Raceway
from seatfem.cache import cached
from seatfem.models.axisymmetric.layer_probes import READINGS, LayerResponse, Probes, place_probes
from seatfem.models.axisymmetric.load_patterns import face_pattern, fit_patterns, linear_pressure
from seatfem.models.axisymmetric.specification import AxisymmetricSpecification, Bands, MetalBore
from seatfem.numerics.harmonic import HarmonicBody, over_harmonics, volume_shares
from seatfem.numerics.section import (
    AXIAL,
    COMPONENTS,
    HOOP,
    RADIAL,
    Section,
    along,
    mesh_section,
    on_cylinder,
    unknowns_of,
)
from seatfem.numerics.specification import SectionSpecification

_NONE_FIXED = np.zeros(0, dtype=np.int64)
# Only this harmonic moves a body's centre across the axis.
_TRAVEL_HARMONIC = 1
# The shares of a quadratic side's three nodes in an even load.
_SIMPSON = np.array([1, 4, 1])


@dataclass(frozen=True, eq=False)
class LoadedBody:
    """A body with its load patterns, by unknown and column."""

    body: HarmonicBody
    patterns: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class ReducedInner:
    """The shaft and the inner ring.

    Attributes:
        joined: The two as one body, which they are under load.
        fit: Each on its own, by name, with the patterns of their press fit.
        fit_widths: The widths of the fit's nodes in mm.
        fit_compliance: That of harmonic 0 between the fit's nodes, for both bodies together.
        fit_coupling: Likewise from those nodes to the element's patterns.
    """

    joined: HarmonicBody
    fit: dict[str, LoadedBody]
    fit_widths: Floats
    fit_compliance: Floats
    fit_coupling: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class SeatRows:
    """The seat's unknowns at one angle: the pressure's nodes, and then those of a glue's two shears, or the shoulder.

    Each acts at a place (r, z) in mm, and `pushes` the ring in a direction (r, θ, z).
    """

    r: Floats
    z: Floats
    pushes: Floats

    def __len__(self) -> int:
        return len(self.r)

    @property
    def phases(self) -> Complexes:
        """A force along θ lags its harmonic by a quarter of a wave."""
        return np.where(self.pushes[:, HOOP] != 0, -1j, 1)


@dataclass(frozen=True, eq=False, kw_only=True)
class ReducedOuter:
    """The outer ring. Its patterns are the element's, and then those of the seat's `rows`."""

    loaded: LoadedBody
    compliance: Floats
    rows: SeatRows


@dataclass(frozen=True, eq=False, kw_only=True)
class ReducedSupport:
    """The coating and the housing.

    Attributes:
        loaded: The two as one body, with the patterns of the seat's rows but for a shoulder.
        compliance: On those patterns.
        free_strain_loads: The nodal loads of a unit free strain in the housing, and of one in the coating.
        free_strain_gaps: The bore's travel in mm under each of the two.
        layer: The readings of a solid coating's probes.
    """

    loaded: LoadedBody
    compliance: Floats
    free_strain_loads: Floats
    free_strain_gaps: Floats
    layer: LayerResponse | None


def _free(section: Section) -> HarmonicBody:
    return HarmonicBody(section, _NONE_FIXED, carrier=volume_shares(section))


def _carried_by_the_shaft(section: Section) -> HarmonicBody:
    return HarmonicBody(section, _NONE_FIXED, carrier=volume_shares(section, section.in_part("shaft")))


def _with_rigid_back(ring: Section, raceway: Raceway) -> HarmonicBody:
    return HarmonicBody(ring, fixed=np.unique(on_cylinder(ring, raceway.back)))


def _symmetric(matrices: Floats) -> Floats:
    return (matrices + matrices.mT) / 2


def _compliance(body: HarmonicBody, patterns: Floats, harmonics: int) -> Floats:
    return _symmetric(over_harmonics(lambda harmonic: body.compliance(harmonic, patterns), harmonics))


@cached
def _beyond_the_bore(specification: SectionSpecification, raceway: Raceway, harmonics: int) -> Floats:
    """What the shaft adds to a ring with a rigid bore: on the element's patterns and, last, on the mean travel."""
    section = mesh_section(specification)
    ring, nodes = section.only("inner_ring")
    volumes = volume_shares(section)
    mean_travel = (along(volumes, RADIAL) - along(volumes, HOOP)) / 2  # ux = U cos²θ − V sin²θ in harmonic 1
    patterns = np.column_stack([raceway.load_patterns(section), mean_travel])
    on_shaft = _compliance(_carried_by_the_shaft(section), patterns, harmonics)
    on_rigid_bore = _compliance(_with_rigid_back(ring, raceway), patterns[unknowns_of(nodes).ravel()], harmonics)
    return on_shaft - on_rigid_bore


def shaft_compliance(specification: AxisymmetricSpecification, size: int) -> tuple[Floats, Floats]:
    """What this shaft adds to a solid steel one: on the element's `size` patterns, and as their mean travel.

    In a pattern in which it is stiffer than the solid steel shaft, it counts as that one.
    """
    if specification.inner == specification.plain_inner:
        return np.zeros((specification.harmonics + 1, size, size)), np.zeros(size)
    own = _beyond_the_bore(specification.inner, specification.inner_raceway, specification.harmonics)
    plain = _beyond_the_bore(specification.plain_inner, specification.inner_raceway, specification.harmonics)
    added = own - plain
    element = slice(size)
    travel = size

    compliances, shapes = np.linalg.eigh(added[:, element, element])
    softer_part = (shapes * np.maximum(compliances, 0.0)[:, None]) @ shapes.mT
    is_softer = compliances[_TRAVEL_HARMONIC].max() > 0
    return softer_part, added[_TRAVEL_HARMONIC, travel, element] if is_softer else np.zeros(size)


@cached
def reduce_inner(specification: SectionSpecification, raceway: Raceway, band: tuple[float, ...]) -> ReducedInner:
    """The fit's nodes lie at the z in `band`. Their pressure pushes the ring outwards and the shaft inwards."""
    section = mesh_section(specification)
    pressure = linear_pressure([band])
    ring_section, _ = section.only("inner_ring")
    shaft_section, _ = section.only("shaft")

    def outwards(part: Section) -> Floats:
        return fit_patterns(part, on_cylinder(part, raceway.back), pressure)

    ring = LoadedBody(_free(ring_section), outwards(ring_section))
    shaft = LoadedBody(_free(shaft_section), -outwards(shaft_section))
    ring_moved = ring.body.solve(0, ring.patterns)
    shaft_moved = shaft.body.solve(0, shaft.patterns)
    return ReducedInner(
        joined=_carried_by_the_shaft(section),
        fit={"inner_ring": ring, "shaft": shaft},
        fit_widths=pressure.widths,
        fit_compliance=ring.patterns.T @ ring_moved + shaft.patterns.T @ shaft_moved,
        fit_coupling=raceway.load_patterns(ring_section).T @ ring_moved,
    )


@cached
def reduce_outer(
    specification: SectionSpecification, raceway: Raceway, bands: Bands, components: int, shoulder: int, harmonics: int
) -> ReducedOuter:
    """The compliance among the element's patterns is what the free ring adds to one with a rigid back."""
    ring = mesh_section(specification)
    pressure = linear_pressure(bands)
    element = raceway.load_patterns(ring)
    seat = -fit_patterns(ring, on_cylinder(ring, raceway.back), pressure, components)
    patterns = np.hstack([element, seat])
    z = np.tile(pressure.centres, components)
    r = np.full(len(z), raceway.back)
    pushes = -np.repeat(np.eye(components, COMPONENTS), len(pressure.nodes), axis=0)
    if shoulder:
        face, radius = face_pattern(ring, raceway, shoulder)
        patterns = np.column_stack([patterns, face])
        r = np.append(r, radius)
        z = np.append(z, 0.0)
        pushes = np.vstack([pushes, -shoulder * np.eye(COMPONENTS)[AXIAL]])

    body = _free(ring)
    compliance = _compliance(body, patterns, harmonics)
    own = slice(element.shape[1])
    compliance[:, own, own] -= _compliance(_with_rigid_back(ring, raceway), element, harmonics)
    return ReducedOuter(
        loaded=LoadedBody(body, patterns), compliance=compliance, rows=SeatRows(r=r, z=z, pushes=pushes)
    )


@cached
def reduce_support(
    specification: SectionSpecification,
    radius: float,
    metal_bore: MetalBore,
    bands: Bands,
    components: int,
    floating: bool,
    harmonics: int,
) -> ReducedSupport:
    """The finished bore has this `radius` in mm. Without a housing, the coating is held at the metal bore."""
    section = mesh_section(specification)
    coated = section.in_part("coating")
    on_metal = section.sides(lambda r, z: r - metal_bore.radius_at(z))
    rim = on_cylinder(section, section.r.max()) if "housing" in section.names else on_metal
    body = _floating(section, rim) if floating else HarmonicBody(section, fixed=np.unique(rim))
    bore = on_cylinder(section, radius) if coated.any() else on_metal
    loaded = LoadedBody(body, fit_patterns(section, bore, linear_pressure(bands), components))

    free_strain_loads = np.column_stack([body.free_strain_load(~coated), body.free_strain_load(coated)])
    growth = body.solve(0, free_strain_loads)
    layer = None
    if coated.any():
        probes = place_probes(section, radius, metal_bore, bands)
        compliance, readings = _compliance_and_readings(loaded, probes, harmonics)
        layer = probes.layer(readings, growth)
    else:
        compliance = _compliance(body, loaded.patterns, harmonics)
    return ReducedSupport(
        loaded=loaded,
        compliance=compliance,
        free_strain_loads=free_strain_loads,
        free_strain_gaps=loaded.patterns.T @ growth,
        layer=layer,
    )


def _floating(section: Section, rim: Ints) -> HarmonicBody:
    """A body whose net load is taken up evenly along the sides of its rim."""
    lengths = np.ptp(section.z[rim], axis=1)[:, None] * _SIMPSON
    carrier = np.bincount(rim.ravel(), lengths.ravel(), len(section.points)) / float(lengths.sum())
    return HarmonicBody(section, _NONE_FIXED, carrier)


def _compliance_and_readings(loaded: LoadedBody, probes: Probes, harmonics: int) -> tuple[Floats, Floats]:
    """Both come from the same solves. The readings run by harmonic, probe, component and pattern."""
    count = loaded.patterns.shape[1]

    def response(harmonic: float) -> Floats:
        moved = loaded.body.solve(harmonic, loaded.patterns)
        return np.vstack([loaded.patterns.T @ moved, probes.read(harmonic, moved).reshape(-1, count)])

    compliance, readings = np.split(over_harmonics(response, harmonics), [count], axis=1)
    return _symmetric(compliance), readings.reshape(len(readings), -1, READINGS, count)
