"""What a repair takes for granted unless its table says otherwise, and the prices."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from seatfem.case import units
from seatfem.case.quantities import PLAIN, Celsius, Name, Table, measured_in, require
from seatfem.case.reader import load, parse_tables
from seatfem.unit.case import Library

Amount = Annotated[float, Field(ge=0, le=1e15), PLAIN]


class Prices(Table):
    """The defaults are Mironenko's (2017, section 5.4), in roubles; F-40S is assumed to cost as much as F-40."""

    currency: Name = "RUB"
    hourly_wage: Amount = 115.27
    hours_per_dm2: Amount = 2.65 / 60
    an_110: Amount = 10_997
    f_40: Amount = 1168
    f_40s: Amount = 1168
    acetone: Amount = 158
    extra_pay: Amount = 0.15
    social_charges: Amount = 0.3
    other_costs: Amount = 0.05
    overhead: Amount = 2.0
    replacement: Amount | None = None

    @property
    def defaults(self) -> tuple[str, ...]:
        """The prices that are still in roubles of 2017."""
        return tuple(
            key for key in ("hourly_wage", "an_110", "f_40", "f_40s", "acetone") if key not in self.model_fields_set
        )

    @model_validator(mode="after")
    def _has_one_currency(self) -> Self:
        roubles = self.currency.casefold().startswith(("rub", "руб", "₽"))
        require(
            roubles or not self.defaults,
            f"prices in {self.currency} need these too, whose defaults are in roubles: {', '.join(self.defaults)}",
        )
        return self


class Settings(Table):
    """The defaults are assumed, but for the warmer inner ring, which is Mironenko's."""

    title: Name | None = None
    material: Name = "AN-110+F-40"
    housing_material: Name = "grey iron"
    min_temperature: Celsius = -20.0
    max_temperature: Celsius = 80.0
    temperature: Celsius | None = None
    inner_ring_warmer: Annotated[float, Field(ge=0, le=100), PLAIN] = 10.0
    least_grip: Annotated[float, Field(ge=0, le=0.1), measured_in(units.LENGTH)] = 0.002
    shop_temperature: Annotated[float, Field(ge=20, le=40), measured_in(units.TEMPERATURE)] = 20.0
    coat_thickness: Annotated[float, Field(ge=0.002, le=0.5), measured_in(units.LENGTH)] | None = None
    prices: Prices = Field(default_factory=Prices)
    library: Library | None = None


def load_settings(source: Mapping[str, Any] | str | PathLike[str] | None, **changes: Any) -> Settings:
    """From a TOML file, or a mapping that mirrors one."""
    if source is None or isinstance(source, Mapping):
        return parse_tables(Settings, {**(source or {}), **changes})
    return load(Path(source), lambda tables: parse_tables(Settings, {**tables, **changes}))
