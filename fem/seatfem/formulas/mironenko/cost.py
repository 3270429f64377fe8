"""Section 5.4: the cost of restoring one dm² of a bore, in the currency of the prices."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal


@dataclass(frozen=True)
class CostInputs:
    """What it takes to restore one dm² of a bore. The default shares are Mironenko's.

    Attributes:
        hours: The working time in hours for each dm².
        hourly_wage: The basic wage for an hour.
        materials: For each material, its mass in kg for each dm², and the price of a kg.
        extra_pay: The extra pay, as a share of the basic wage.
        social_charges: The social charges, as a share of the basic wage and the extra pay together.
        other_costs: Other costs, as a share of the wage, the extra pay and the social charges together.
        overhead: The overhead, as a share of the basic wage.
    """

    hours: float
    hourly_wage: float
    materials: Sequence[tuple[float, float]]
    extra_pay: float = 0.15
    social_charges: float = 0.3
    other_costs: float = 0.05
    overhead: float = 2.0


# Tables 5.1 and 5.2, in roubles: AN-110, F-40 and acetone.
COST_EXAMPLE = CostInputs(hours=0.044, hourly_wage=115.27, materials=((0.0012, 10_997), (0.00012, 1168), (0.015, 158)))


def _cost(inputs: CostInputs, rounded: Callable[[float, int], float]) -> float:
    basic_wage = rounded(inputs.hours * inputs.hourly_wage, 1)
    pay = basic_wage + rounded(inputs.extra_pay * basic_wage, 2)
    wages = pay + rounded(inputs.social_charges * pay, 2)
    materials = sum(rounded(mass * price, 2) for mass, price in inputs.materials)
    other_costs = rounded(inputs.other_costs * wages, 2)
    overhead = inputs.overhead * basic_wage
    return wages + materials + other_costs + overhead


def _rounded_half_up(value: float, decimals: int) -> float:
    """As by hand. Nine decimals come first, so that a half which the float falls just short of is still a half."""
    return float(Decimal(f"{value:.9f}").quantize(Decimal(10) ** -decimals, ROUND_HALF_UP))


def repair_cost_as_published(inputs: CostInputs) -> float:
    """Mironenko's (5.1) to (5.8): wages + materials + other costs + overhead, with each line rounded as he prints it.

    Args:
        inputs: The hours, the materials and their prices.

    Returns:
        The cost of one dm², in the currency of the prices.
    """
    return _cost(inputs, _rounded_half_up)


def repair_cost_corrected(inputs: CostInputs) -> float:
    """Mironenko's (5.1) to (5.8): wages + materials + other costs + overhead, without rounding.

    Args:
        inputs: The hours, the materials and their prices.

    Returns:
        The cost of one dm², in the currency of the prices.
    """
    return _cost(inputs, lambda value, _: value)
