"""The words that shops write round a designation: the maker, the standard, and what kind of bearing it is."""

import re
from dataclasses import dataclass

_ISO_MAKERS = (
    "SKF|FAG|INA|SCHAEFFLER|NSK|NTN|SNR|KOYO|JTEKT|NACHI|TIMKEN|FAFNIR|RHP|NKE|ZKL|ZVL|KINEX|URB|FLT|STEYR|FBJ|IBC|ISB|"
    "IBB|FKL|KBC|NMB|EZO|ZEN|CRAFT|FERSA|HRB|LYC|ZWZ|C&U|CX|KG|NBC|UBC|DKF|KRW|SLF|ORS|MRC|PEER|DPI|СКФ|ФАГ"
)
_GOST_MAKERS = (
    r"(?:(?<![/.,])\d{1,2}[ -]?)?(?:ГПЗ|GPZ|СПЗ|SPZ)(?:[ -]?\d{1,2}(?![\d/-]))?|"
    "ЕПК|EPK|ВПЗ|VPZ|VBF|МПЗ|MPZ|ХАРП|HARP|КПК|АПП|УПЗ|ТПЗ|РПЗ"
)
_FILLERS = (
    r"ПОДШИПНИКИ?|ПОДШ\.?|П-К|ПІДШИПНИК|КАЧЕНИЯ|РАДИАЛЬНЫЙ|ОДНОРЯДНЫЙ|ЗАКРЫТЫЙ|ОТКРЫТЫЙ|АНАЛОГ|ИЛИ|ПО|NO\.?|"
    r"BEARINGS?|BRG\.?|DEEP[ -]GROOVE|SINGLE[ -]ROW|RADIAL|SEALED|SHIELDED|OPEN|EXPLORER|X-LIFE|OR|"
    r"\d{1,3} ?(?:ШТ|PCS)\.?|ГОСТ|GOST|ISO|DIN"
)
_BALL_WORDS = "ШАРИКОВЫЙ|ШАРИКОПОДШИПНИК|BALL"
_ROLLER_WORDS = "РОЛИКОВЫЙ|РОЛИКОПОДШИПНИК|ЦИЛИНДРИЧЕСКИЙ|ROLLER|CYLINDRICAL"
_OTHER_TYPES = (
    r"(?:КОНИЧ|КОНУС|СФЕРИЧ|УПОРН|ДВУХРЯД|ДВУРЯД|ИГОЛЬЧ|САМОУСТ|КОРПУСН|TAPER|SPHERICAL|THRUST|ANGULAR|NEEDLE)\w*|"
    r"SELF[ -]?ALIGNING|DOUBLE[ -]ROW|INSERT"
)
# A year may follow the number, but ГОСТ 520-2011 205 still names the bearing 205.
_STANDARD = r"(?P<body>ГОСТ|GOST|DIN|ISO) ?(?P<number>\d{3,5}|15|76)(?:[-:](?:\d{4}|\d{1,2}))?"
_BALL_STANDARDS = ("8338", "7242", "8882", "2893", "625")
_ROLLER_STANDARDS = ("8328", "5412")
_GENERAL_STANDARDS = ("520", "3189", "3478", "24810", "15", "76", "281", "492", "5753", "620", "9001")
# Tapered, self-aligning, spherical, angular-contact, thrust and needle bearings.
_OTHER_STANDARDS = ("333", "27365", "355", "720", "5720", "28428", "630", "5721", "635", "831", "628", "7872", "4657")
_SPECIFICATION = r"Е?ТУ ?\d[\d.-]*"


class DesignationError(ValueError):
    """Why a designation names no bearing of the catalogue: a clause, or nothing if its number is just unknown."""


@dataclass(frozen=True)
class Labels:
    """The designation without those words, and what they said."""

    rest: str
    iso_maker: str | None
    gost_roller_standard: bool
    ball_word: str | None
    roller_word: str | None
    unknown: tuple[str, ...]


def strip_labels(text: str) -> Labels:
    """Take the words out of a designation in capitals. Raises DesignationError if one names another type."""

    def take(pattern: str, before: str = r"(?<!\w)", after: str = r"(?!\w)") -> list[re.Match[str]]:
        nonlocal text
        whole = re.compile(f"{before}(?:{pattern}){after}")
        found = list(whole.finditer(text))
        text = whole.sub(" ", text)
        return found

    for word in take(_OTHER_TYPES):
        raise DesignationError(f"{word[0].lower()} names another type of bearing")
    ball_words = [word[0].lower() for word in take(_BALL_WORDS)]
    roller_words = [word[0].lower() for word in take(_ROLLER_WORDS)]
    unknown = [specification[0] for specification in take(_SPECIFICATION)]
    # In "ГОСТ 205" the number is the bearing's own.
    standards = take(_STANDARD) if re.search(r"\d{3}|/", re.sub(_STANDARD, "", text)) else []
    for standard in standards:
        if standard["number"] in _OTHER_STANDARDS:
            raise DesignationError(f"{standard[0]} is the standard of another type of bearing")
        if standard["number"] in _BALL_STANDARDS:
            ball_words.append(standard[0])
        elif standard["number"] in _ROLLER_STANDARDS:
            roller_words.append(standard[0])
        elif standard["number"] not in _GENERAL_STANDARDS:
            unknown.append(standard[0])
    # A name may be joined to the number, as in SKF6205 and 6205SKF.
    iso_makers = take(_ISO_MAKERS, before=r"(?<![^\W\d])", after=r"(?![^\W\d])")
    take(_GOST_MAKERS, after=r"(?![^\W\d])")
    take("ГПЗ|GPZ", before="", after="")
    take(_FILLERS, after=r"(?![^\W\d])")
    return Labels(
        rest=" ".join(text.split()),
        iso_maker=iso_makers[0][0] if iso_makers else None,
        gost_roller_standard=any(standard["number"] == "8328" for standard in standards),
        ball_word=next(iter(ball_words), None),
        roller_word=next(iter(roller_words), None),
        unknown=tuple(unknown),
    )
