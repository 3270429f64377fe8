"""The finite elements and the closed forms against exact solutions and outside values."""

import math

import numpy as np

import seatfem
from seatfem.formulas import hertz, lame, load_sharing, lubrication, ratings, subsurface
from seatfem.formulas.material import Elastic
from validation import exact
from validation.references import PLANE
from validation.suite.markdown import BLUE, INK, listed, number, paragraph, percent, plot, table
from validation.suite.reference_cases import DENSITIES


def _narrow(changes):
    return seatfem.solve(seatfem.vary(seatfem.load_case(PLANE / "zero-clearance.toml"), changes))


def _plane_errors(density):
    """Relative errors against exact solutions, by name."""
    loaded = _narrow({"mesh.density": density, "load.radial": 2000})
    pressure, half_width = exact.hertz(loaded.max_load, 27.5)
    contact = loaded.elements[0].inner
    fit = {"load.radial": 0, "bearing.radial_clearance": 0.06, "model.state": None, "coating": None}
    pressed = _narrow({**fit, "mesh.density": density, "seat.interference": 0.03, "housing.support": "floating"})
    return {
        "Hertz's peak pressure": contact.pressure / pressure - 1,
        "Hertz's half-width": contact.half_width / half_width - 1,
        "Peak shear below the surface, 0.300 p0": exact.shear_peak(loaded)[0] / (0.300 * pressure) - 1,
        "Lamé's fit pressure": pressed.seat.max_pressure
        / exact.shrink_fit(0.03, 37.515, 42.5, 65, exact.STEEL, Elastic(110_000, 0.26))
        - 1,
        "Code_Aster SSNP167, 9.259 MPa": ssnp167_pressure(density) / 9.259 - 1,
    }


def ssnp167_pressure(density):
    """The rings of SSNP167 as outer ring and housing, with the interference that its 10 MPa would close."""
    sizes = {"bore": 200, "outside_diameter": 1200, "pitch_diameter": 350, "element_diameter": 49, "elements": 8}
    material = {"modulus": 1000, "poisson": 0.2}
    # The outer ring alone, pressed by 10 MPa outside, would shrink by this at its bore.
    interference = 2 * 2 * 10 * 600 * 1000**2 * (1 - 0.2**2) / (1000 * (1000**2 - 600**2))
    case = {
        "bearing": {**sizes, **material, "width": 50, "roller_length": 50, "radial_clearance": 2},
        "seat": {"interference": interference / 1000},
        "housing": {"outside_diameter": 2000, **material},
        "load": {"radial": 0},
        "model": {"state": "strain"},
        "mesh": {"density": density},
    }
    return 1000 * seatfem.solve(seatfem.parse_case(case)).seat.fit_pressure


def outside_values():
    """(problem, source's values, seatfem's, tolerance as a share) for the closed forms."""
    nafems = hertz.line_contact(35_000, (50, math.inf), (Elastic(210_000, 0.3), Elastic(70_000, 0.3)))
    soft = Elastic(1000, 0.2).in_plane_strain()
    inner, outer = lame.Ring(200, 600, 1, soft), lame.Ring(600, 1000, 1, soft)
    stacked = lame.fit_load(-2 * outer.travel(600, 0, 10), [inner], outer.travel(600, 1, 0))
    depths = np.linspace(0.5, 1, 5001)
    shear = subsurface.below_line(0, depths).rolling_plane_shear
    angles, gammas = np.radians(np.arange(0, 360, 3)), np.array([0.05, 0.12, 0.18, 0.25, 0.3])
    peaks = [0.12 * load_sharing.share_load(1000, angles, 0, 3e5, n).loads.max() for n in (1.5, 10 / 9)]
    radii = 1 / (2 / 12.7 + 2 / np.array([65 - 12.7, -65 - 12.7]))
    steel = Elastic(200_000, 0.3)
    ellipse = hertz.ball_contact(4513, 12.7, [65 - 12.7, -65 - 12.7], 0.52, steel)
    speed = lubrication.rolling_speed(400 * 30 / math.pi, 12.7, 65)
    films = lubrication.point_film(4513, speed, radii, ellipse.half_length / ellipse.half_width, 0.04, 0.023, steel)
    harris = {0.4795: (1.4556, 0.7278, 0.9429), 0.87366: (2.800, 0.4863, 0.7169), 0.95738: (4.395, 0.3830, 0.5551)}
    integrals = {0.3: (0.1892, 0.2110), 0.5: (0.2288, 0.2782), 1: (0.2546, 0.4244)}
    return [
        *(
            (f"Hertz's ellipse at F(ρ) = {f}: a\\*, b\\*, δ\\* (Harris)", v, hertz.ellipse_factors(f), 5e-4)
            for f, v in harris.items()
        ),
        *(
            (f"Load integrals Jr, Ja at ε = {e} (Harris)", v, load_sharing.load_integrals(e), 5e-4)
            for e, v in integrals.items()
        ),
        ("Load factor K without clearance: balls, rollers", (4.37, 4.08), peaks, 2e-3),
        ("NAFEMS R0094 no. 1: half-width, pressure", (6.21, 3585), (nafems.half_width, nafems.pressure), 1e-3),
        ("Code_Aster SSNP167: contact pressure", (9.259,), (stacked,), 1e-3),
        (
            "Line contact: peak shear stress / p0, and its depth / b",
            (0.300, 0.786),
            (shear.max(), depths[shear.argmax()]),
            2e-3,
        ),
        (
            "ISO 281's rating factor fc of balls, γ = 0.05 to 0.3",
            (46.7, 57.5, 59.9, 58.6, 56.0),
            ratings.ball_dynamic_rating(1, 1, 1 / gammas) / 1.3,
            2e-3,
        ),
        (
            "ISO 281's rating factor fc of rollers",
            (74.1, 86.4, 88.8, 87.0, 83.8),
            ratings.roller_dynamic_rating(1, 1, 1, 1 / gammas) / 1.1,
            2e-3,
        ),
        (
            "ISO 76's rating factor f0 of balls",
            (15.7, 15.9, 14.4, 12.8, 11.6),
            ratings.ball_static_rating(1, 1, 1 / gammas),
            4e-3,
        ),
        (
            "Life of SKF's 6309 at 10 kN and 3000 rpm, hours",
            (940,),
            (ratings.hours(ratings.ball_life(55_300, 10_000), 3000),),
            1e-3,
        ),
        ("Hamrock's 209: inner and outer film, µm", (0.556, 0.665), 1000 * films, 5e-3),
    ]


def section(folder):
    errors = [_plane_errors(density) for density in DENSITIES]
    counts = np.array([6, 12, 24, 48])
    energy = [exact.energy_error(int(count)) for count in counts]
    with plot(folder, "validation-convergence") as axes:
        axes.loglog(counts, energy, "o-", color=BLUE, label="Thick cylinder, quadratic triangles")
        axes.loglog(counts, 0.6 * energy[0] * (counts / 6.0) ** -2, "--", color=INK, label="Order 2")
        axes.set(xlabel="Elements along an eighth of the bore", ylabel="Relative error in the energy norm")
        axes.set_xticks(counts, counts)
        axes.set_xticks([], minor=True)
        axes.legend(frameon=False)
    dents = [abs(found / expected - 1) for found, expected in map(exact.extra_dent, (13, 19, 40))]
    yield "## Verification\n\n### Finite elements against exact solutions"
    yield table(
        ["Error of the plane model", *DENSITIES],
        [[name, *(percent(e[name], 3, True) for e in errors)] for name in errors[0]],
    )
    yield paragraph(f"""The error in the energy norm falls with order
        {number(-np.polyfit(np.log(counts), np.log(energy), 1)[0])}, where 2 is expected. A roller indents a wider ring
        more deeply than the same load would if it were spread over the ring's whole width. For rings 1.3 to 4 times as
        wide as the roller, this extra indentation is within {percent(max(dents))} of the solution for a
        three-dimensional half-space.""")
    yield "![Convergence](images/validation-convergence.png)"
    yield "### Closed forms against outside values"
    yield paragraph("""The table compares seatfem's closed forms with values from textbooks, standards and benchmarks,
        in each source's own symbols. F(ρ) is the curvature difference of a contact, ε is the load distribution factor,
        and γ is Dw/Dpw.""")
    rows = [
        [
            name,
            ", ".join(f"{value:g}" for value in given),
            listed(found, 4),
            percent(np.abs(np.divide(found, given) - 1).max(), 2),
        ]
        for name, given, found, _ in outside_values()
    ]
    yield table(["Problem", "Source's values", "seatfem", "Worst difference"], rows)
