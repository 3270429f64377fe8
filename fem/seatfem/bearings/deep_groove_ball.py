"""The single-row deep-groove ball bearing. Its ball is a spring between the two grooves' centres (ISO 16281)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from seatfem.arrays import Floats
from seatfem.bearings import clearances
from seatfem.bearings.axes import Freedom, Side
from seatfem.bearings.bearing import Bearing
from seatfem.bearings.loads import LEAST_ELEMENT_LOAD, Contact, ContactSection, Element, Passage, element_shares
from seatfem.bearings.raceway import PATTERN_PLACES, RACEWAY_REFINEMENT, Raceway
from seatfem.case.quantities import PLAIN, Groove, elastic, require, require_small
from seatfem.formulas import hertz, life_factors, load_sharing, lubrication, ratings, reference_life
from seatfem.formulas.grooves import USUAL_INNER_GROOVE, USUAL_OUTER_GROOVE
from seatfem.formulas.material import Elastic
from seatfem.formulas.reference_life import RacewayLives, slice_places
from seatfem.formulas.springs import BallSpring
from seatfem.numerics.section import AXIAL, RADIAL, Section, along
from seatfem.numerics.specification import Corner

# A ball's load patterns spread over this share of the groove. Only their resultants matter at the ring's back.
_GROOVE_SHARE = 0.6
# At 90° a raceway has no curvature along the rolling direction, and its diameter of curvature is infinite.
_STEEPEST_CONTACT = math.radians(89)
# In 1/mm. A raceway with less curvature is taken as flat.
_LEAST_CURVATURE = 1e-9


@dataclass(frozen=True, kw_only=True)
class GroovedRaceway(Raceway):
    """A groove of the radius `groove` and of a `depth`, in mm. A place in it is a contact angle in radians."""

    groove: float
    depth: float

    @property
    def centre(self) -> float:
        """The radius on which the groove's centre lies."""
        return self.radius - self.side * self.groove

    @property
    def half_angle(self) -> float:
        """From the groove's bottom to its edge."""
        return math.acos(1 - self.depth / self.groove)

    def outline(self, half: int, size: float) -> list[Corner]:
        shoulder = self.radius - self.side * self.depth
        fine = min(RACEWAY_REFINEMENT * size, self.groove / 4)
        return [
            Corner(self.radius, 0.0, fine, centre=(self.centre, 0.0)),
            Corner(shoulder, self.groove * math.sin(self.half_angle), fine),
            Corner(shoulder, self.ring_width / 2, size),
        ]

    def unit_forces(self, section: Section, places: Floats) -> Floats:
        r, z = section.points.T
        node_angles = np.arctan2(z, self.side * (r - self.centre))
        sides = section.sides(lambda r, z: np.hypot(r - self.centre, z) - self.groove)
        shares = section.shares(sides, self.side * places, node_angles)
        return self.side * (along(shares * np.cos(places), RADIAL) + along(shares * np.sin(places), AXIAL))

    def load_patterns(self, section: Section) -> Floats:
        """Two parabolic pressures, whose resultants are 1 N along r and 1 N along z."""
        angles = _GROOVE_SHARE * self.half_angle * PATTERN_PLACES
        normals = np.column_stack([np.cos(angles), np.sin(angles)])
        pressures = (1 - PATTERN_PLACES**2)[:, None] * normals
        resultants = np.sum(pressures * normals, axis=0)
        return np.asarray(self.unit_forces(section, angles) @ (pressures / resultants))


class DeepGrooveBall(Bearing):
    """A ball's motion is the radial and the axial approach of the two grooves' centres."""

    element_name = "ball"
    default_model = "axisymmetric"
    carries_axial_load = True
    dent_pressure = ratings.BALL_DENT_PRESSURE
    life_exponent = 3.0
    rated_keys = ("pitch_diameter", "elements", "element_diameter", "inner_groove", "outer_groove")
    shaft_fit_share = 2e-4

    inner_groove: Groove = Field(USUAL_INNER_GROOVE, description="The inner groove's radius over the ball's diameter.")
    outer_groove: Groove = Field(USUAL_OUTER_GROOVE, description="The outer groove's radius over the ball's diameter.")
    groove_depth: Annotated[float, Field(ge=0.02, le=0.45), PLAIN] = Field(
        0.2, description="The grooves' depth over the ball's diameter."
    )

    @property
    def grooves(self) -> tuple[float, float]:
        """The inner and the outer groove's radius over the ball's diameter."""
        return self.inner_groove, self.outer_groove

    @property
    def shoulder_height(self) -> float:
        """The grooves' depth in mm."""
        return self.groove_depth * self.element_diameter

    def groove_radius(self, side: Side) -> float:
        return (self.outer_groove if side is Side.OUTER else self.inner_groove) * self.element_diameter

    @model_validator(mode="after")
    def _grooves_fit(self) -> Self:
        depth = self.shoulder_height
        chord = 2 * math.sqrt(depth * (2 * max(self.grooves) * self.element_diameter - depth))
        require(
            chord <= 0.98 * self.width,
            f"bearing.width = {self.width:g} must be at least {chord / 0.98:.4g} mm, to hold a groove of "
            f"bearing.groove_depth = {self.groove_depth:g} ball diameters",
        )
        # At this clearance the balls' free contact angle would reach 60°.
        require_small(
            "bearing.radial_clearance", self.radial_clearance, (sum(self.grooves) - 1) * self.element_diameter
        )
        return self

    @classmethod
    def clearance_range(cls, bore: float, group: str) -> tuple[float, float]:
        return clearances.clearance_range(True, bore, group)

    def shoulders(self, side: Side) -> tuple[float, float]:
        depth = self.shoulder_height
        radius = self.groove_radius(side)
        angle = 2 * math.acos(1 - depth / radius)
        groove_area = radius**2 * (angle - math.sin(angle)) / 2
        raceway = self.outer_raceway if side is Side.OUTER else self.inner_raceway
        return raceway - side * 2 * depth, self.width - groove_area / depth

    def raceway(self, side: Side, radius: float, back: float) -> GroovedRaceway:
        return GroovedRaceway(
            side=side,
            radius=radius,
            back=back,
            ring_width=self.width,
            groove=self.groove_radius(side),
            depth=self.shoulder_height,
        )

    def element_outline(self) -> Floats:
        angles = np.linspace(math.pi, 0, 49)
        return np.asarray(self.element_diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles)]))

    def spring(self, clearance: float, shapes: int = 2) -> BallSpring:
        span = (sum(self.grooves) - 1) * self.element_diameter
        stiffness = _ball_stiffness(self.element_diameter, self.pitch_diameter, self.grooves, elastic(self))
        return BallSpring(stiffness, span, clearance)

    def levers(self, angles: Floats, shapes: int = 2) -> Floats:
        """The approach is x cos φ + y sin φ along r, and z + Ri (θx sin φ − θy cos φ) along z.

        Ri is the radius on which the inner groove's centre lies.
        """
        cos = np.cos(angles)
        sin = np.sin(angles)
        centre = self.inner_raceway / 2 + self.groove_radius(Side.INNER)
        levers = np.zeros((*angles.shape, shapes, len(Freedom)))
        levers[..., 0, Freedom.X] = cos
        levers[..., 0, Freedom.Y] = sin
        levers[..., 1, Freedom.Z] = 1.0
        levers[..., 1, Freedom.ABOUT_X] = centre * sin
        levers[..., 1, Freedom.ABOUT_Y] = -centre * cos
        return levers

    def element_loads(self, forces: Floats) -> Floats:
        return np.asarray(np.hypot(forces[..., 0], forces[..., 1]))

    def _loads_and_angles(self, clearance: float, motion: Floats) -> tuple[Floats, Floats]:
        forces, _ = self.spring(clearance).respond(motion.reshape(-1, 2))
        radial, axial = forces.T
        return np.hypot(radial, axial), np.arctan2(axial, radial)

    def passage(self, clearance: float, motion: Floats, shares: Floats) -> Passage:
        loads, angles = self._loads_and_angles(clearance, motion)
        loaded = loads >= LEAST_ELEMENT_LOAD
        return Passage(
            loads=np.where(loaded, loads, 0.0),
            shares=element_shares(shares, self.elements),
            contact_angles=np.where(loaded, angles, 0.0),
        )

    def _curvature_diameters(self, contact_angle: Floats) -> Floats:
        """±Dpw / cos α − Dw: of the inner and the outer raceway along the rolling direction, on the first axis."""
        circle = self.pitch_diameter / np.cos(np.minimum(np.abs(contact_angle), _STEEPEST_CONTACT))
        return np.array([circle, -circle]) - self.element_diameter

    def ellipses(self, load: Floats, contact_angle: Floats) -> hertz.PointContact:
        """Hertz's contact at the inner and the outer raceway, on the first axis."""
        grooves = np.reshape(self.grooves, (2,) + (1,) * np.ndim(load))
        raceways = self._curvature_diameters(contact_angle)
        return hertz.ball_contact(load, self.element_diameter, raceways, grooves, elastic(self))

    def contacts(self, instant: Passage) -> list[tuple[Contact, Contact]]:
        ellipses = self.ellipses(instant.loads, _contact_angles(instant))
        sizes = np.stack([ellipses.pressure, ellipses.half_width, ellipses.half_length], axis=-1).tolist()
        inner, outer = (
            [Contact(pressure, half_width, "hertz", half_length) for pressure, half_width, half_length in raceway]
            for raceway in sizes
        )
        return list(zip(inner, outer, strict=True))

    def contact_spread(self, side: Side, clearance: float, motion: Floats) -> tuple[Floats, Floats]:
        """Across the groove, the load on Hertz's ellipse is a parabola."""
        loads, angles = self._loads_and_angles(clearance, motion)
        inner, outer = self.ellipses(loads, angles).half_length
        half_angles = (outer if side is Side.OUTER else inner) / self.groove_radius(side)
        across = 2 * slice_places()
        parabola = (1 - across**2) / np.sum(1 - across**2)
        return angles[:, None] + np.outer(half_angles, across), np.outer(loads, parabola)

    def contact_section(self, element: Element) -> ContactSection:
        """The section through the middle of the ellipse, by Hertz's q = π b p / 2 and 1/R = 2 p / (E* b)."""
        contact = max(element.inner, element.outer, key=lambda contact: contact.pressure)
        per_length = math.pi * contact.half_width * contact.pressure / 2
        relative_curvature = 4 * contact.pressure * elastic(self).contact_compliance / contact.half_width
        curvature = relative_curvature - 2 / self.element_diameter
        return ContactSection(per_length, 1 / curvature if abs(curvature) > _LEAST_CURVATURE else None)

    def peak_pressure(self, passage: Passage) -> float:
        return float(self.ellipses(passage.loads, _contact_angles(passage)).pressure.max())

    def contact_warnings(self, passage: Passage) -> Iterator[str]:
        angles = _contact_angles(passage)
        half_lengths = self.ellipses(passage.loads, angles).half_length
        half_angles = np.arcsin(np.minimum(2 * half_lengths / self.element_diameter, 1))
        edge = math.acos(1 - 2 * self.groove_depth)
        overrun = math.degrees((np.abs(angles) + half_angles).max() - edge)
        if overrun > 0:
            yield (
                f"The contact ellipse runs {overrun:.1f}° over the groove's edge, for bearing.groove_depth = "
                f"{self.groove_depth:g}. The pressure at the edge is higher and the life shorter than stated."
            )

    @property
    def usual_load(self) -> float:
        return 1.2 * self.elements * self.element_diameter**2

    def iso_dynamic_rating(self) -> float:
        sizes = (self.element_diameter, self.pitch_diameter, *self.grooves)
        return float(ratings.ball_dynamic_rating(self.elements, *sizes))

    def iso_static_rating(self) -> float:
        sizes = (self.element_diameter, self.pitch_diameter, *self.grooves)
        return float(ratings.ball_static_rating(self.elements, *sizes))

    def fatigue_limit(self, static_rating: float) -> float:
        return float(life_factors.ball_fatigue_limit(static_rating, self.pitch_diameter))

    def equivalent_load(self, radial: float, axial: float) -> float:
        if not axial:
            return radial
        return float(ratings.ball_equivalent_load(radial, axial, self.elements, self.element_diameter))

    def basic_life(self, rating: float, load: float) -> float:
        return float(ratings.ball_life(rating, load))

    def static_load(self, radial: float, axial: float) -> float:
        return float(ratings.ball_static_load(radial, axial))

    def reference_lives(self, passage: Passage, rating: float, inner_turns: bool) -> RacewayLives:
        return reference_life.ball_reference_life(
            passage.loads, self.elements, rating, self.diameter_ratio, self.grooves, passage.shares, inner_turns
        )

    def life_factor(
        self, passage: Passage, rating: float, inner_turns: bool, *, viscosity_ratio: float, fatigue_limit: float
    ) -> float:
        """The bearing has one aISO, at the load Cr / L10r^(1/3)."""
        life = float(self.reference_lives(passage, rating, inner_turns).bearing)
        reference_load = rating / life ** (1 / self.life_exponent)
        return float(life_factors.ball_life_factor(viscosity_ratio, fatigue_limit / reference_load))

    def films(self, passage: Passage, speed: float, viscosity: float, pressure_viscosity: float) -> Floats:
        heaviest = int(passage.loads.argmax())
        load = passage.loads[heaviest]
        angle = _contact_angles(passage)[heaviest]
        radii = 1 / (2 / self.element_diameter + 2 / self._curvature_diameters(angle))
        rolling_speed = lubrication.rolling_speed(speed, self.element_diameter * np.cos(angle), self.pitch_diameter)
        ellipses = self.ellipses(load, angle)
        ellipticity = ellipses.half_length / ellipses.half_width
        return lubrication.point_film(
            load, rolling_speed, radii, ellipticity, viscosity, pressure_viscosity, elastic(self)
        )


@lru_cache
def _ball_stiffness(diameter: float, pitch_diameter: float, grooves: tuple[float, float], steel: Elastic) -> float:
    """cP in Q = cP δ^(3/2). Its elliptic integrals take longer than a whole step of the load sharing."""
    return float(load_sharing.ball_stiffness(diameter, pitch_diameter, *grooves, steel))


def _contact_angles(passage: Passage) -> Floats:
    assert passage.contact_angles is not None
    return passage.contact_angles
