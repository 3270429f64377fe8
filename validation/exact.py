"""Exact solutions, written out here and not taken from seatfem, and the meshes that are judged by them."""

import math

import numpy as np
from scipy import sparse
from scipy.special import k0

import seatfem
from seatfem.formulas.material import Elastic
from seatfem.models.plane import bodies
from seatfem.models.plane.fields import recover_fields
from seatfem.numerics.condensation import condense
from seatfem.numerics.dissection import dissect
from seatfem.numerics.elasticity import Sheets
from seatfem.numerics.sector import quarter_turn
from seatfem.numerics.sector_mesh import mesh_sector
from seatfem.numerics.specification import Annulus, BodySpecification, Flank, Part, Patch, Rim

MODULUS = 210_000
POISSON = 0.3
STEEL = Elastic(MODULUS, POISSON)
# Of the roller, in mm.
ROLLER_RADIUS = 5.0
ROLLER_LENGTH = 10.0


def shear_peak(result):
    """The largest shear stress in the inner ring of a plane result, and its place."""
    ring = next(piece for piece in recover_fields(result._solved) if piece.name == "inner_ring")
    xx, yy, _, xy = ring.stress.T
    shear = np.hypot((xx - yy) / 2, xy)
    return shear.max(), ring.points[shear.argmax()]


def hertz(load, raceway_radius):
    """Peak pressure in MPa and half-width in mm of the steel roller: b = √(4 Q R / (π L E*)), p = 2 Q / (π L b)."""
    radius = 1 / (1 / ROLLER_RADIUS + 1 / raceway_radius)
    contact_modulus = MODULUS / (2 * (1 - POISSON**2))
    half_width = math.sqrt(4 * load * radius / (math.pi * ROLLER_LENGTH * contact_modulus))
    return 2 * load / (math.pi * ROLLER_LENGTH * half_width), half_width


def shrink_fit(interference, a, b, c, inner, outer):
    """Lamé's pressure in MPa between a ring of the radii (a, b) and a free ring (b, c), in plane stress."""
    inner_compliance = ((b * b + a * a) / (b * b - a * a) - inner.poisson) / inner.modulus
    outer_compliance = ((c * c + b * b) / (c * c - b * b) + outer.poisson) / outer.modulus
    return interference / (2 * b * (inner_compliance + outer_compliance))


def energy_error(elements):
    """A quarter of a thick cylinder under an internal pressure of 1 MPa: the relative error in the energy norm.

    In plane strain, Lamé's bore of the radius a moves by (1 + ν) a ((1 − 2ν) a² + b²) / (E (b² − a²)).
    """
    a = 20.0
    b = 60.0
    specification = BodySpecification(
        count=4,
        layers=(Annulus(Part("ring", STEEL, width=1.0), inner=a, outer=b),),
        largest=math.pi / 4 * a / elements,
        growth=10.0,
        seat=Rim(a, elements),
    )
    sheets = Sheets(mesh_sector(specification), plane_strain=True)
    sector = sheets.sector
    outwards = sector.points / sector.radii[:, None]

    # The unknowns become radial and tangential. By symmetry the cuts move radially only.
    frames = np.stack([outwards, quarter_turn(outwards)], axis=-1)
    is_free = np.ones(outwards.shape, dtype=bool)
    _, moves_tangentially = is_free.T
    moves_tangentially[sector.cut(-1)] = False
    moves_tangentially[sector.cut(+1)] = False
    nodes = np.arange(len(frames))
    from_polar = sparse.bsr_array((frames, nodes, np.append(nodes, len(nodes)))).tocsr()

    bore_area = a * math.pi / 2
    nodal_forces = bore_area * bodies.rim_shares(sector, sector.on_circle(a))[:, None] * outwards
    # The pressure is the only load pattern, so its deflection is its work.
    condensed, _ = condense(
        from_polar.T @ sheets.stiffness() @ from_polar,
        from_polar.T @ bodies.as_patterns(nodal_forces),
        dissect(sector.corners, sheets.incidence(), np.flatnonzero(is_free)),
        kept=np.zeros(0, dtype=np.int64),
    )
    work = -condensed.item()
    travel = (1 + POISSON) * a * ((1 - 2 * POISSON) * a**2 + b**2) / (MODULUS * (b**2 - a**2))
    return math.sqrt(abs(work / (travel * bore_area) - 1))


def extra_dent(width):
    """The dent in mm/N that a narrow load adds at the distance x, as meshed and as a series.

    A load over L of a width B adds 2 (1 − ν²) / (π E B) Σ 2 sinc²(mL/B) K0(2πmx/B) to the mean dent.
    """
    patch = Patch(radius=400.0, half_length=0.2, elements=8, depth=0.2)
    bore_radius = 250.0

    def dent(loaded):
        """At the patch's centre under a force on its last node, and the distance between the two."""
        part = Part("ring", STEEL, loaded)
        specification = BodySpecification(
            count=4,
            layers=(Annulus(part, inner=bore_radius, outer=patch.radius),),
            largest=40.0,
            growth=0.3,
            patch=patch,
            flank=Flank(part, width, tied_radius=bore_radius) if loaded < width else None,
        )
        body = bodies.roller_body(specification, plane_strain=True)
        sector = body.sheets.sector
        nodes = bodies.patch_nodes(sector, specification)
        centre = len(nodes) // 2
        last = len(nodes) - 1
        _, distance = sector.points[nodes[last]]
        same_sector = body.compliance.blocks[0]
        return same_sector[centre, last], distance

    narrow_dent, distance = dent(ROLLER_LENGTH)
    mean_dent, _ = dent(float(width))
    waves = np.arange(1, 2000)
    weights = 2 * np.sinc(waves * ROLLER_LENGTH / width) ** 2
    series = np.sum(weights * k0(2 * math.pi * waves * distance / width))
    return narrow_dent - mean_dent, 2 * (1 - POISSON**2) / (math.pi * MODULUS * width) * series


def hills_tube(density):
    """The pressures of first yield and of collapse, for radii of 100 and 200 mm and 240 MPa, in plane strain."""
    tables = {
        "analysis": "press-fit",
        "joint": {"diameter": 200, "length": 20, "interference": 3, "ends": "held"},
        "hub": {"outside_diameter": 400, "yield_strength": 240},
        "mesh": {"density": density},
    }
    result = seatfem.solve(seatfem.parse_case(tables))
    return result.first_yield_pressure, result.mean_pressure
