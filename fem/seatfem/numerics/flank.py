"""Give a part its full width when the load covers only some of it.

The part becomes two sheets on the same triangles: a core as wide as the load, and a flank for the rest.
Springs between them stand for the shear along the axis. Close to the load the core acts alone, so
it is indented over the loaded width; further off both move together and bend as the whole section.
"""

import math
from dataclasses import replace
from typing import TypeVar

import numpy as np

from seatfem.arrays import Ints
from seatfem.numerics.sector import Sector
from seatfem.numerics.specification import Flank

AnySector = TypeVar("AnySector", bound=Sector)
# Shares of a six-node triangle's area, by Hinton, Rock and Zienkiewicz's diagonal scaling.
_AREA_SHARES = np.array([3, 3, 3, 16, 16, 16]) / 57


def shear_coupling(flank: Flank) -> float:
    """Spring between core and flank per area of the plane, in N/mm³.

    A load over L of a width B holds axial waves km = 2πm/B with weights sinc²(mL/B). On a half-space each
    has the surface compliance (1 − ν) / (μ √(ξ² + km²)) at the in-plane wave number ξ. One wave k, their
    weighted geometric mean, gives the same indentation. A half-plane on springs s = (μ k / (1 − ν))² / M
    has that wave's compliance at ξ = 0 and as ξ → ∞. The two sheets act in series: L (B − L) / B.
    """
    material, loaded, width = flank.part.material, flank.part.width, flank.width
    waves = np.arange(1, 4001)
    weights = np.sinc(waves * loaded / width) ** 2
    wave_number = 2 * math.pi / width * math.exp(weights @ np.log(waves) / weights.sum())
    spring = (material.shear_modulus * wave_number / (1 - material.poisson)) ** 2 / material.confined_modulus
    return spring * loaded * (width - loaded) / width


def add_flank(sector: AnySector, flank: Flank, tied: Ints) -> AnySector:
    """The sector with the flank added, and any ribs moved onto it. Core and flank share the `tied` nodes."""
    core = sector.triangles[sector.in_parts(flank.part.name)]
    twinned = np.setdiff1d(core, tied)
    twin_of = np.arange(len(sector.points))
    twin_of[twinned] = len(sector.points) + np.arange(len(twinned))

    is_rib = np.array([part.beside for part in sector.parts])[sector.part_of]
    triangles = np.where(is_rib[:, None], twin_of[sector.triangles], sector.triangles)

    first, second = (sector.points[core[:, corner]] - sector.points[core[:, 0]] for corner in (1, 2))
    areas = (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2
    node_areas = np.bincount(core.ravel(), np.outer(areas, _AREA_SHARES).ravel())

    name, width = f"{flank.part.name}_flank", flank.width - flank.part.width
    return replace(
        sector,
        points=np.vstack([sector.points, sector.points[twinned]]),
        triangles=np.vstack([triangles, twin_of[core]]),
        part_of=np.append(sector.part_of, np.full(len(core), len(sector.parts))),
        parts=(*sector.parts, replace(flank.part, name=name, width=width, beside=True)),
        links=np.column_stack([twinned, twin_of[twinned]]),
        link_stiffness=shear_coupling(flank) * node_areas[twinned].astype(np.float64),
    )
