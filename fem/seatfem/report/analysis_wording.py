"""The headline figures of each neighbouring analysis."""

from collections.abc import Iterator

from seatfem.analyses.analysis import AnalysisResult
from seatfem.analyses.line_contact.solve import LineContactResult
from seatfem.analyses.press_fit.solve import PressFitResult
from seatfem.analyses.thrust.solve import ThrustResult
from seatfem.report.wording import figure


def headlines(result: AnalysisResult) -> list[tuple[str, str]]:
    """The main figures, each with its label."""
    if isinstance(result, LineContactResult):
        return [
            ("Peak pressure", figure(result.pressure, "MPa")),
            ("Half-width", figure(result.half_width, "mm")),
            (
                "Largest shear stress",
                f"{figure(result.max_shear, 'MPa')}, at a depth of {figure(result.max_shear_depth, 'mm')}",
            ),
            ("Largest von Mises stress", figure(result.max_von_mises, "MPa")),
        ]
    if isinstance(result, PressFitResult):
        return list(_press_fit_rows(result))
    assert isinstance(result, ThrustResult)
    (low, high), (least, most) = result.allowed_angles, result.allowed_differences
    return [
        (
            "Peak ball load",
            f"{figure(result.max_ball_load, 'N')}, with {result.loaded_balls} of {len(result.ball_loads)} balls loaded",
        ),
        ("Contact pressure", figure(result.pressure, "MPa")),
        (
            "Static capacity, axial",
            f"{figure(result.static_capacity, 'N')}, or {figure(result.static_safety)} times the load",
        ),
        (
            "Best contact angle",
            f"{result.best_contact_angle:.1f}°, with a capacity of {figure(result.best_capacity, 'N')}",
        ),
        ("Allowed angles", f"{low:.1f}° to {high:.1f}°"),
        (
            "Raceway diameters differ by",
            f"{figure(result.best_diameter_difference, 'mm')} at best; {figure(least, 'mm')} to {figure(most, 'mm')}",
        ),
        ("Size groups", str(result.size_groups)),
        ("Angles under load", "{:.1f}° to {:.1f}°".format(*result.free_angles.contact_angles)),
    ]


def _press_fit_rows(result: PressFitResult) -> Iterator[tuple[str, str]]:
    yield "Mean pressure", figure(result.mean_pressure, "MPa")
    yield "Holding torque", figure(result.holding_torque / 1000, "N·m")
    yield "Force to press on, dry", figure(result.press_force / 1000, "kN")
    if result.drive_up is not None:
        yield "Drive-up", f"{result.drive_up:.2f} mm"
    if result.oil_pressure is not None:
        yield "Oil", f"{figure(result.oil_pressure, 'MPa')}, which parts {result.floating_share:.0%} of the joint"
    yield "First yield at an interference of", figure(result.first_yield_interference, "mm")
    yield (
        "Plastic zone at mid-length",
        f"out to Ø{result.plastic_diameter:.1f} mm" if result.plastic_diameter else "none",
    )
    yield (
        "Residual stress at the bore",
        f"{figure(round(result.residual_stress, 2), 'MPa')}, or {result.residual_stress_ratio:.3f} of yield",
    )
    yield (
        "Bore left larger by",
        f"{1000 * result.residual_bore_growth:z.1f} µm, with a barrel of {1000 * result.barrel:z.1f} µm",
    )
    yield "A second assembly", "yields again" if result.yields_again else "stays elastic"
