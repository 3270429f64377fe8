"""Write docs/study.md: uniform, oval, windowed and optimised seats for the 42209. It takes a few minutes.

scripts/python -m validation.study
"""

import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

import seatfem
from seatfem.bearings.loads import Passage
from seatfem.life.fatigue import reference_lives
from seatfem.unit.shapes import bore_deviation
from validation.suite.markdown import number, paragraph, percent, plot, table

ROOT = Path(__file__).parents[1]
CASE = "cases/42209-coated.toml"
INTERFERENCE = "seat.interference=0:0.06"
WAVES = 5


def designs(case):
    """Each at its best, by name; and the free bore's optimum."""
    free = seatfem.optimise(case, [INTERFERENCE], free_bore=WAVES)
    unlimited = seatfem.optimise(case, [INTERFERENCE], max_pressure=1e6).best
    windows = [
        seatfem.optimise(
            seatfem.vary(case, {"coating.windows": [[-half, half]]}), [INTERFERENCE], max_pressure=1e6
        ).best
        for half in (5, 10, 15)
    ]
    found = {
        "Uniform": free.uniform,
        "Uniform, at any pressure": unlimited,
        "Oval": seatfem.optimise(case, [INTERFERENCE, "seat.ovality=0:0.08"]).best,
        "Windowed, at any pressure": max(windows, key=lambda design: design.life),
        "Optimised": free.best,
    }
    return found, free


def ceiling(result):
    """The longest life that any sharing of this result's load could give.

    The inner raceway's life goes as 1/(mean Q⁴), and the outer's alike with Q^4.5. With mean Q cos φ fixed by the
    load, no shape does better on either than Q ∝ cos φ to the power 1/3 or 1/3.5 (Hölder's inequality).
    """
    case, cosines = result.case, np.cos(np.radians(np.arange(0.25, 360, 0.5))).clip(0)
    lives = []
    for power in np.linspace(0.1, 0.6, 11):
        loads = cosines**power * case.load.radial / (case.bearing.elements * np.mean(cosines ** (1 + power)))
        passage = Passage(loads, np.full(len(loads), 1 / len(loads)), case.bearing.untilted_slices(loads))
        lives.append(float(reference_lives(case, result.ratings.dynamic, passage).bearing))
    return max(lives)


def pictures(shown):
    with tempfile.TemporaryDirectory() as folder, plot(ROOT / "docs", "study-loads", 2) as (left, right):
        sheet, angles = Image.new("RGB", (2 * 660, 2 * 540)), np.arange(-180, 181.0)
        for place, (name, design) in enumerate(shown.items()):
            result = seatfem.solve(design.case)
            seatfem.save(result, folder)
            sheet.paste(
                Image.open(Path(folder, "stress.png")).resize((660, 540), Image.LANCZOS),
                (place % 2 * 660, place // 2 * 540),
            )
            loads = np.array(sorted(((each.angle + 180) % 360 - 180, each.load) for each in result.elements))
            left.plot(*loads.T, ".-", label=name.partition(",")[0])
            gaps = 1000 * (bore_deviation(design.case, angles) - design.case.seat.interference / 2)
            right.plot(angles, np.where(np.abs(angles) < np.max(design.case.coating.windows or 0), np.nan, gaps))
        left.set(xlabel="Angle from the load line, degrees", ylabel="Roller load, N")
        right.set(xlabel="Angle from the load line, degrees", ylabel="Bore radius minus ring radius, µm")
        left.legend(frameon=False, fontsize="small")
        sheet.quantize(128).save(ROOT / "docs" / "images" / "study-stress.png", optimize=True)


def blocks():
    case = seatfem.load_case(ROOT / CASE)
    found, free = designs(case)
    pictures({name: design for name, design in found.items() if name != "Uniform, at any pressure"})
    yield "# A worked study: four seats for the 42209"
    yield paragraph(f"""`scripts/python -m validation.study` writes this page from [`{CASE}`](../{CASE}). For each kind
        of seat, the interference and the shape are chosen for the longest averaged life. The seat pressure is limited
        to 24 MPa unless the row says otherwise. The figures come from the fine mesh, and cover all cage positions. This
        command gives the last row:""")
    yield f"    seatfem optimise {CASE} --vary {INTERFERENCE} --free-bore {WAVES}"
    rows = []
    for name, design in found.items():
        seat, windows = design.case.seat, design.case.coating.windows
        shape = (
            f"{len(seat.lobes)} waves"
            if seat.lobes
            else f"±{windows[0][1]:g}° open"
            if windows
            else f"{1000 * seat.ovality:.0f} µm oval"
            if seat.ovality
            else "round"
        )
        figures = (design.seat_pressure, 1000 * design.clearance, design.life, design.life / free.uniform.life)
        rows.append([name, shape, f"{1000 * seat.interference:.0f}", f"{design.max_load:.0f}", *map(number, figures)])
    yield table(
        [
            "Seat",
            "Shape",
            "Interference, µm",
            "Peak load, N",
            "Seat pressure, MPa",
            "Least clearance, µm",
            "Life, million rev",
            "Life / uniform seat's life",
        ],
        rows,
    )
    yield (
        "The top row of the picture shows the uniform and the oval seat, and the bottom row the windowed and the "
        "optimised seat."
    )
    yield "![Von Mises stress in the four seats](images/study-stress.png)"
    yield "![Roller loads and bore shapes](images/study-loads.png)"
    most = ceiling(seatfem.solve(case))
    yield paragraph(f"""No seat can do much better than the optimised seat. A raceway's life is about inversely
        proportional to the mean fourth power of the roller loads. For a given radial load, Hölder's inequality shows
        that this mean is least when the loads are proportional to the cube root of cos φ, where φ is the angle from the
        load line. The best ideal distribution of this kind gives {number(most)} million revolutions, or
        {number(most / free.uniform.life)} times the uniform seat's life. The pressure at a window's edge is singular,
        so the windowed seat's peak pressure depends on the mesh.""")
    yield "## What errors cost the optimised seat"
    yield table(
        ["Disturbance", "Change of life"],
        [[cost.cause.capitalize(), percent(cost.life_ratio - 1, signed=True)] for cost in free.costs],
    )


if __name__ == "__main__":
    (ROOT / "docs" / "study.md").write_text("\n\n".join(blocks()) + "\n", encoding="utf-8")
