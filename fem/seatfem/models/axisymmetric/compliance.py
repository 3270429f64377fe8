"""The bodies of the axisymmetric model, reduced to a compliance on their ports for each harmonic.

An element's spring already holds the give of a bearing on a solid steel shaft, in a rigid housing. That
bearing's compliance, from the same mesh and harmonic, is therefore taken off. What is left does not see the
load's fine detail, so it converges quickly in both.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seatfem.arrays import Complexes, Floats
from seatfem.bearings.raceway import Raceway
from seatfem.cache import cached
from seatfem.models.axisymmetric import load_patterns as ports
from seatfem.models.axisymmetric.layer_probes import LayerResponse, place_probes
from seatfem.models.axisymmetric.specification import AxisymmetricSpecification
from seatfem.numerics.circulant import Circulant
from seatfem.numerics.harmonic import HarmonicBody, over_harmonics, volume_shares
from seatfem.numerics.section import Section, along, mesh_section, on_cylinder
from seatfem.numerics.specification import SectionSpecification

_NONE_FIXED = np.zeros(0, dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Loaded:
    """A body with its ports."""

    body: HarmonicBody
    ports: Floats


@dataclass(frozen=True, eq=False)
class Inner:
    """Shaft and inner ring. Under load they are one body; `fit` holds the two apart, for their press fit.

    `fit_compliance` is harmonic 0's between the fit's nodes, and `fit_coupling` from those to the element's ports.
    """

    joined: HarmonicBody
    fit: dict[str, Loaded]
    fit_widths: Floats
    fit_compliance: Floats
    fit_coupling: Floats


@dataclass(frozen=True, eq=False)
class Support:
    """Coating and housing: compliance on the seat's ports, and the bore's travel per free strain of each."""

    loaded: Loaded
    compliance: Floats
    free_strain_loads: Floats
    free_strain_gaps: Floats
    layer: LayerResponse | None


@dataclass(frozen=True, eq=False)
class AxisymmetricModel:
    """A built model. Compliances run by harmonic, per radian.

    The seat has one row of contact unknowns at each of 2N + 1 angles: the pressure's nodes; then, if it is
    glued, those of its two shears; or the shoulder. `rows` holds each one's place (r, z) and the direction
    (r, θ, z) in which it pushes the ring. `mean_travel` is the shaft's, under harmonic 1 of each element port.
    """

    specification: AxisymmetricSpecification
    inner: Inner
    outer: Loaded
    support: Support | None
    pressure: ports.Hats
    rows: Floats
    elements: Floats
    mean_travel: Floats
    coupling: Complexes
    seat: Complexes

    @cached_property
    def angles(self) -> Floats:
        """Of the seat's nodes, in radians from the load line."""
        count = 2 * self.specification.harmonics + 1
        return 2 * math.pi * np.arange(count) / count

    @cached_property
    def areas(self) -> Floats:
        """Of the pressure's nodes, in mm²."""
        return self.pressure.widths * 2 * math.pi * self.specification.outer_raceway.back / len(self.angles)

    @cached_property
    def phases(self) -> Complexes:
        return _phases(self.rows)

    @cached_property
    def seat_compliance(self) -> Circulant:
        return Circulant(np.fft.irfft(self.seat, len(self.angles), axis=0) * len(self.angles) / (2 * math.pi))

    @cached_property
    def seat_stiffness(self) -> Circulant:
        count = len(self.angles)
        return Circulant(np.fft.irfft(np.linalg.inv(self.seat), count, axis=0) * 2 * math.pi / count)

    @cached_property
    def modes(self) -> Floats:
        """How the outer ring's (x, y, z, θx, θy) open the seat's gaps."""
        r, z, *push = self.rows.T
        cos, sin = np.cos(self.angles)[:, None], np.sin(self.angles)[:, None]
        x, y = push[0] * cos - push[1] * sin, push[0] * sin + push[1] * cos
        axial = np.broadcast_to(push[2], x.shape)
        return np.stack([x, y, axial, r * sin * axial - z * y, z * x - r * cos * axial], axis=-1).reshape(-1, 5)

    @property
    def unknowns(self) -> int:
        """Displacement unknowns of the whole mesh that the model stands for."""
        bodies = [self.inner.joined, self.outer.body, *([self.support.loaded.body] if self.support else [])]
        return len(self.angles) * sum(3 * len(body.section.points) for body in bodies)


def _phases(rows: Floats) -> Complexes:
    """A force along θ lags its harmonic by a quarter of a wave."""
    return np.where(rows[:, 3] != 0, -1j, 1)


def _free(section: Section) -> HarmonicBody:
    return HarmonicBody(section, _NONE_FIXED, volume_shares(section, np.ones(len(section.triangles), dtype=bool)))


def _backed(ring: Section, raceway: Raceway) -> HarmonicBody:
    return HarmonicBody(ring, np.unique(on_cylinder(ring, raceway.back)))


def _compliance(body: HarmonicBody, forces: Floats, harmonics: int) -> Floats:
    matrices = over_harmonics(lambda harmonic: body.compliance(harmonic, forces), harmonics)
    return (matrices + matrices.mT) / 2


def _joined(section: Section) -> HarmonicBody:
    return HarmonicBody(section, _NONE_FIXED, volume_shares(section, section.in_part("shaft")))


@cached
def _beyond_the_bore(specification: SectionSpecification, raceway: Raceway, harmonics: int) -> Floats:
    """What the shaft adds to a ring with a rigid bore: on the element's ports and, last, the mean travel."""
    section = mesh_section(specification)
    joined, (ring, nodes) = _joined(section), section.only("inner_ring")
    backed, volumes = _backed(ring, raceway), volume_shares(section, np.ones(len(section.triangles), dtype=bool))
    forces = np.column_stack([raceway.load_patterns(section), (along(volumes, 0) - along(volumes, 1)) / 2])
    on_ring = forces.reshape(len(section.points), 3, -1)[nodes].reshape(-1, forces.shape[1])
    return _compliance(joined, forces, harmonics) - _compliance(backed, on_ring, harmonics)


def _shaft_give(specification: AxisymmetricSpecification, size: int) -> tuple[Floats, Floats]:
    """What this shaft gives beyond the solid steel one. Where it is stiffer, it counts as that one."""
    if specification.inner == specification.plain_inner:
        return np.zeros((specification.harmonics + 1, size, size)), np.zeros(size)
    own, plain = (
        _beyond_the_bore(each, specification.inner_raceway, specification.harmonics)
        for each in (specification.inner, specification.plain_inner)
    )
    gives, shapes = np.linalg.eigh((own - plain)[:, :size, :size])
    return (shapes * np.maximum(gives, 0.0)[:, None]) @ shapes.mT, (own - plain)[1, -1, :size] * (gives[1, -1] > 0)


@cached
def _inner(specification: SectionSpecification, raceway: Raceway, band: tuple[float, ...]) -> Inner:
    section, pressure = mesh_section(specification), ports.hats([band])
    ring, shaft = section.only("inner_ring")[0], section.only("shaft")[0]
    fit = {
        name: Loaded(_free(part), sign * ports.fit_ports(part, on_cylinder(part, raceway.back), pressure))
        for name, part, sign in (("inner_ring", ring, +1), ("shaft", shaft, -1))
    }
    moved = {name: part.body.solve(0, part.ports) for name, part in fit.items()}
    between = sum(fit[name].ports.T @ moved[name] for name in fit)
    return Inner(
        _joined(section),
        fit,
        pressure.widths,
        np.asarray(between),
        raceway.load_patterns(ring).T @ moved["inner_ring"],
    )


@cached
def _outer(
    specification: SectionSpecification,
    raceway: Raceway,
    bands: tuple[tuple[float, ...], ...],
    components: int,
    shoulder: int,
    harmonics: int,
) -> tuple[Loaded, Floats, Floats]:
    """The ring, its compliance on the element's and the seat's ports, and the seat's rows."""
    ring, pressure = mesh_section(specification), ports.hats(bands)
    element = raceway.load_patterns(ring)
    forces = np.hstack([element, -ports.fit_ports(ring, on_cylinder(ring, raceway.back), pressure, components)])
    rows = [[raceway.back, z, *-push] for push in np.eye(3)[:components] for z in pressure.centres]
    if shoulder:
        face, radius = ports.face_port(ring, raceway, shoulder)
        forces, rows = np.column_stack([forces, face]), [*rows, [radius, 0.0, 0.0, 0.0, -shoulder]]
    body, backed, size = _free(ring), _backed(ring, raceway), element.shape[1]
    compliance = _compliance(body, forces, harmonics)
    compliance[:, :size, :size] -= _compliance(backed, element, harmonics)
    return Loaded(body, forces), compliance, np.array(rows)


@cached
def _support(
    specification: SectionSpecification,
    radius: float,
    metal_bore: tuple[tuple[float, ...], tuple[float, ...]],
    bands: tuple[tuple[float, ...], ...],
    components: int,
    floating: bool,
    harmonics: int,
) -> Support:
    section = mesh_section(specification)
    coated, on_metal = section.in_part("coating"), section.sides(lambda r, z: r - np.interp(z, *metal_bore))
    rim = on_cylinder(section, section.points[:, 0].max()) if "housing" in section.names else on_metal
    if floating:
        lengths = np.ptp(section.points[rim, 1], axis=1)[:, None] * np.array([1, 4, 1])
        body = HarmonicBody(
            section, _NONE_FIXED, np.bincount(rim.ravel(), lengths.ravel(), len(section.points)) / float(lengths.sum())
        )
    else:
        body = HarmonicBody(section, np.unique(rim))
    bore = on_cylinder(section, radius) if coated.any() else on_metal
    forces = ports.fit_ports(section, bore, ports.hats(bands), components)
    free_strain_loads = np.column_stack([body.free_strain_load(~coated), body.free_strain_load(coated)])
    swollen, count = body.solve(0, free_strain_loads), forces.shape[1]
    if coated.any():
        probes = place_probes(section, radius, metal_bore, bands)

        def response(harmonic: float) -> Floats:
            moved = body.solve(harmonic, forces)
            return np.vstack([forces.T @ moved, probes.read(harmonic, moved).reshape(-1, count)])

        found = over_harmonics(response, harmonics)
        compliance, layer = found[:, :count], probes.layer(found[:, count:].reshape(len(found), -1, 7, count), swollen)
    else:
        compliance, layer = _compliance(body, forces, harmonics), None
    return Support(Loaded(body, forces), (compliance + compliance.mT) / 2, free_strain_loads, forces.T @ swollen, layer)


@cached
def build_axisymmetric(specification: AxisymmetricSpecification) -> AxisymmetricModel:
    """Mesh and reduce every body, or reuse it, and add up the compliances."""
    components, harmonics, radius = (
        3 if specification.glued_solid else 1,
        specification.harmonics,
        specification.outer_raceway.back,
    )
    inner = _inner(specification.inner, specification.inner_raceway, specification.shaft_band)
    outer, ring, rows = _outer(
        specification.outer,
        specification.outer_raceway,
        specification.bands,
        components,
        specification.shoulder,
        harmonics,
    )
    pressure, size = ports.hats(specification.bands), len(inner.fit_coupling)
    seat, support = ring[:, size:, size:].copy(), None
    nodes = np.arange(len(pressure.nodes))
    seat[:, nodes, nodes] += np.array(specification.beds) / (radius * pressure.widths)
    if specification.support:
        support = _support(
            specification.support,
            radius,
            specification.metal_bore,
            specification.bands,
            components,
            specification.floating,
            harmonics,
        )
        seat[:, : components * len(nodes), : components * len(nodes)] += support.compliance
    phases, (shaft, mean_travel) = _phases(rows), _shaft_give(specification, size)
    return AxisymmetricModel(
        specification=specification,
        inner=inner,
        outer=outer,
        support=support,
        pressure=pressure,
        rows=rows,
        elements=ring[:, :size, :size] + shaft,
        mean_travel=mean_travel,
        coupling=np.asarray(phases[:, None] * ring[:, size:, :size], complex),
        seat=np.asarray(phases[:, None] * seat * phases.conj(), complex),
    )
