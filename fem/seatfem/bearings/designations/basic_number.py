"""A designation's basic number, which names the type and the size, and what is remarked on its other parts."""

from dataclasses import dataclass, field

# GOST's leading digits for each of ISO's letters of a cylindrical roller bearing.
GOST_DIGITS = {"NUP": "92", "NU": "32", "NJ": "42", "NF": "12", "N": "2"}
ISO_LETTERS = {digits: letters for letters, digits in GOST_DIGITS.items()}
# GOST's leading digits of ball bearings with shields or seals; 50 has a snap ring's groove only.
CLOSED_DESIGNS = ("180", "160", "150", "80", "60")


@dataclass(frozen=True)
class Number:
    """The basic number: ISO's letters or either system's leading digits, and the series with the bore's code."""

    design: str
    size: str
    prefix: str = ""

    @property
    def gost(self) -> bool:
        return self.design != "6" and self.design not in GOST_DIGITS

    @property
    def letters(self) -> str | None:
        """Those of a roller bearing, such as NJ; None for a ball bearing."""
        return self.design if self.design in GOST_DIGITS else ISO_LETTERS.get(self.design)

    @property
    def balls(self) -> bool:
        return self.letters is None

    @property
    def bore(self) -> float:
        """The standard bore in mm (ISO 15)."""
        if "/" in self.size:
            return float(self.size[2:])
        code = int(self.size[1:])
        return float({0: 10, 1: 12, 2: 15, 3: 17}.get(code, 5 * code))

    def __str__(self) -> str:
        return f"{self.design} {self.size}" if self.design in GOST_DIGITS else f"{self.design}{self.size}"


@dataclass
class Remarks:
    """What the reading of a designation has to tell the user; `unknown` holds the parts not understood."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
