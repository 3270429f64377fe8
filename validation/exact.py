"""Exact solutions, written out here and not taken from seatfem, and the meshes that are judged by them."""

import math

import numpy as np
from scipy.sparse import block_diag, coo_array
from scipy.sparse.linalg import splu
from scipy.special import k0

import seatfem
from seatfem.formulas.material import Elastic
from seatfem.models.plane import bodies
from seatfem.models.plane.fields import recover_fields
from seatfem.numerics.elasticity import Sheets
from seatfem.numerics.sector_mesh import mesh_sector
from seatfem.numerics.specification import Annulus, BodySpecification, Flank, Part, Patch, Rim

STEEL = Elastic(210_000, 0.3)


def shear_peak(result):
    """The largest shear stress in the inner ring of a plane result, and its place."""
    ring = next(piece for piece in recover_fields(result._solved) if piece.name == "inner_ring")
    xx, yy, _, xy = ring.stress.T
    shear = np.hypot((xx - yy) / 2, xy)
    return shear.max(), ring.points[shear.argmax()]


def hertz(load, raceway_radius):
    """Peak pressure and half-width of a 10 × 10 mm steel roller."""
    radius, modulus = 1 / (1 / 5 + 1 / raceway_radius), 210_000 / (2 * (1 - 0.3**2))
    half_width = math.sqrt(4 * load / 10 * radius / (math.pi * modulus))
    return 2 * load / (math.pi * 10 * half_width), half_width


def shrink_fit(interference, a, b, c, inner, outer):
    """Pressure between a ring (a, b) and a free ring (b, c), in plane stress."""
    inner_give = ((b * b + a * a) / (b * b - a * a) - inner.poisson) / inner.modulus
    outer_give = ((c * c + b * b) / (c * c - b * b) + outer.poisson) / outer.modulus
    return interference / (2 * b * (inner_give + outer_give))


def energy_error(elements):
    """A thick cylinder under internal pressure: the relative error in the energy norm."""
    size = math.pi / 4 * 20 / elements
    specification = BodySpecification(
        4, (Annulus(Part("ring", STEEL, 1.0), 20.0, 60.0),), size, 10.0, seat=Rim(20.0, elements)
    )
    sheets = Sheets(mesh_sector(specification), plane_strain=True)
    sector = sheets.sector
    outwards = sector.points / sector.radii[:, None]
    # By symmetry the cuts move radially only.
    free = np.ones(outwards.shape, dtype=bool)
    free[[*sector.cut(-1), *sector.cut(1)], 1] = False
    frames = np.stack([outwards, outwards[:, ::-1] * [-1, 1]], axis=-1)
    basis = block_diag([coo_array(frame) for frame in frames], format="csc")[:, np.flatnonzero(free)]
    force = bodies.rim_shares(sector, sector.on_circle(20.0))[:, None] * outwards * 20 * math.pi / 2
    reduced = basis.T @ force.ravel()
    energy = reduced @ splu(
        (basis.T @ sheets.stiffness() @ basis).tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}
    ).solve(reduced)
    travel = 1.3 * 20 / 210_000 * (0.4 * 20**2 + 60**2) / (60**2 - 20**2)
    return math.sqrt(abs(energy / (travel * 20 * math.pi / 2) - 1))


def extra_dent(width):
    """A load over L of a width B adds 2 (1 − ν²) / (π E B) Σ 2 sinc²(mL/B) K0(2πmx/B) to the mean dent."""
    patch, radius = Patch(400.0, 0.2, 8, 0.2), 400.0

    def dent(loaded):
        part = Part("ring", STEEL, loaded)
        flank = Flank(part, width, 250.0) if loaded < width else None
        specification = BodySpecification(4, (Annulus(part, 250.0, radius),), 40.0, 0.3, patch, flank=flank)
        body = bodies.roller_body(specification, True)
        sector = body.sheets.sector
        return body.compliance.blocks[0, 16, -1], sector.points[bodies.patch_nodes(sector, specification)[-1], 1]

    (wide, distance), (plain, _) = dent(10.0), dent(float(width))
    waves = np.arange(1, 2000)
    series = np.sum(2 * np.sinc(waves * 10 / width) ** 2 * k0(2 * math.pi * waves * distance / width))
    return wide - plain, 2 * 0.91 / (math.pi * 210_000 * width) * series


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
