"""Read a bearing's designation in ISO's or GOST 3189's system.

    Подшипник  76-   180205   АС17   ГОСТ 8882-75          SKF  6203    -2RS/C3  3/4
    label      prefix number  marks  label                 label number marks    bore

Each part is followed, or named in a warning. A designation that names another type, or contradicts itself, raises
DesignationError.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from seatfem.bearings.designations import marks
from seatfem.bearings.designations.basic_number import CLOSED_DESIGNS, GOST_DIGITS, ISO_LETTERS, Number, Remarks
from seatfem.bearings.designations.designated_group import clearance_group
from seatfem.bearings.designations.labels import DesignationError, Labels, strip_labels
from seatfem.bearings.designations.marks import Mark, Meaning, latin

# What the digits of GOST's roller bearings name in ISO's system.
_IN_ISO = {"2": "a self-aligning ball bearing", "32": "a tapered roller bearing"}
_INCH = 25.4
_LONGEST = 200  # as the schema allows

_PREFIX = r"(?P<prefix>[A-ZА-Я]?(?:\d?M|\d{0,2})[\dTO]X?У?)-"
_DESIGN = "|".join((*GOST_DIGITS, *ISO_LETTERS, *CLOSED_DESIGNS, "50", "6", ""))
_SIZE = r"(?P<size>[23](?:\d\d|/(?:22|28|32)))"
# After the number comes no digit, but for that of a joined pair of seals, as in 62052RS.
_NUMBER = re.compile(
    rf"(?<!\w)(?!1[568]0-[23]\d\d(?!\d))(?:{_PREFIX})?(?P<design>{_DESIGN})[ -]?{_SIZE}(?=\D|$|(?P<joined>2[RZ]))|"
    r"(?<!\w)(?P<sealed>1[568]0)-(?P<sealed_size>[23]\d\d)(?!\d)"
)
_OUTER_SIZES = re.compile(r"(?<![\w.,])(\d+(?:[.,]\d+)?) ?[X×*] ?(\d+) ?[X×*] ?(\d+)(?: ?MM)?(?!\w)")
_INCH_MARK = r"(?:\"|''|′′|”| ?INCH| ?IN\b)"
_FRACTION = re.compile(
    r"(?:(?<![\w.,])(?P<whole>[1-4])[ -])?(?<![\dCP])(?!(?<=RS)1/\d\d)"
    rf"(?P<top>\d\d?)/(?P<bottom>2|4|8|16|32|64)(?:{_INCH_MARK}|(?!\w))"
)
_INCHES = re.compile(rf"(?<![\w.,])(?P<value>\d(?:[.,]\d+)?){_INCH_MARK}")
_MILLIMETRES = re.compile(r"(?:/ ?|(?<!\w)D ?=? ?|(?<![\w.,])(?=[\d.,]+ ?MM))(?P<value>\d+(?:[.,]\d+)?)(?: ?MM)?(?!\w)")
# Marks that are also written apart, as in 2 RS and ABEC-5.
_SPACED = re.compile(r"(?<!\w)(2(?=[ -](?:RS|RZ|Z))|ABEC(?=[ -]\d)|HJ(?= \d)|[CСPР](?=[ -]\d\d?(?![\w/])))[ -]")
# FAG's special clearance, as in R20-40, stays one word, so that its second number is not taken for a bore.
_CLEARANCE_RANGE = r"R\d+[-.]\d+"
_DECIMAL = r"\d+(?:[.,]\d+)?"
# A bare number within this share of the standard bore may well be a special one.
_BORE_DOUBT = 0.4
# What each mark of another design means, and what to do about it.
_OTHER_DESIGNS = {
    Meaning.TAPERED_BORE: ("a tapered bore", "Give the clearance that is left after driving it up, with no shaft fit"),
    Meaning.FULL_COMPLEMENT: ("a full complement of rollers", "Give the maker's ratings and count of rollers"),
    Meaning.PAIR: ("a pair of bearings", "Give it its own share of the load"),
    Meaning.OTHER_SIZES: ("sizes that are not the standard ones", "Give its sizes and ratings in [bearing]"),
}


@dataclass(frozen=True)
class Designation:
    """What a designation says. A special `bore` and the stated `outer_sizes` (d, D, B) are in mm."""

    number: Number
    group: str | None
    bore: float | None
    outer_sizes: tuple[float, ...] | None
    maker: str | None
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def parse(text: str) -> Designation:
    """The parts of a designation. Whether the catalogue has that size is not checked here.

    >>> parse("76-180209").group
    'C3'
    """
    if len(text) > _LONGEST:
        raise DesignationError(f"it is longer than {_LONGEST} characters")
    labels = strip_labels(_capitals(text))
    remarks = Remarks(unknown=list(labels.unknown))
    outer_sizes, rest = _take_outer_sizes(labels.rest)
    front, number, suffix = _take_number(rest)
    _check_front(front, number, remarks)
    aliases, suffix = _take_aliases(suffix, number)
    bore, suffix = _take_bore(suffix, number)
    found = tuple(_marks(suffix, number))
    _check_type(number, labels, found, remarks)
    for mark in found:
        _follow(mark, number, remarks)
    group = clearance_group(number, aliases, suffix, found, bore or number.bore, remarks)
    if remarks.unknown:
        remarks.warnings.append(
            f"In the designation, {', '.join(dict.fromkeys(remarks.unknown))} was not understood, and the standard "
            f"{number} was taken. Look it up in the maker's catalogue: if it changes the sizes, the clearance or the "
            "ratings, give those keys in [bearing], and if not, leave it out."
        )
    return Designation(
        number=number,
        group=group,
        bore=bore,
        outer_sizes=outer_sizes,
        maker=labels.iso_maker,
        notes=tuple(dict.fromkeys(remarks.notes)),
        warnings=tuple(dict.fromkeys(remarks.warnings)),
    )


def _capitals(text: str) -> str:
    """In capitals, with plain dashes, spaces and fractions."""
    text = re.sub("([¼-¾⅛-⅞])", r" \1", text).replace("№", " ").replace("#", " ")
    text = unicodedata.normalize("NFKC", text).upper().replace("⁄", "/").replace("\\", "/").replace("_", " ")
    text = re.sub(r"(?<=[CС])З(?![А-Я])", "3", text)  # the Cyrillic letter that looks like a three
    return re.sub(r"\s*[‐-―−-]\s*", "-", " ".join(text.split()))


def _without(text: str, match: re.Match[str]) -> str:
    return f"{text[: match.start()]} {text[match.end() :]}"


def _decimal(text: str) -> float:
    return float(text.replace(",", "."))


def _take_outer_sizes(text: str) -> tuple[tuple[float, ...] | None, str]:
    """Sizes as in 25x52x15, and the rest."""
    match = _OUTER_SIZES.search(latin(text))
    if match is None:
        return None, text
    return tuple(map(_decimal, match.groups())), _without(text, match)


def _number(match: re.Match[str]) -> Number:
    if match["sealed"]:
        return Number(match["sealed"], match["sealed_size"])
    number = Number(match["design"], match["size"], match["prefix"] or "")
    if match["joined"] and number.gost and number.design not in CLOSED_DESIGNS:
        raise DesignationError("")
    if match["joined"] and str(number) in ("6220", "6221", "6222"):
        raise DesignationError(f"it may be the {number} or the wider {number}2; put a hyphen after the number")
    if "/" in number.size and not number.balls:
        raise DesignationError("")
    if not number.design and number.prefix in ("12", "32", "42"):
        raise DesignationError(f"for the roller bearing write {number.prefix}{number.size}, without the hyphen")
    return number


def _take_number(text: str) -> tuple[str, Number, str]:
    """What stands in front, the basic number with its prefix, and what follows."""
    match = _NUMBER.search(latin(text))
    if match is None:
        raise DesignationError("")
    return text[: match.start()], _number(match), text[match.end() :]


def _check_front(front: str, number: Number, remarks: Remarks) -> None:
    """A short word may be a type, as in W 6205 and RNU 205. A longer one before a full number is a name."""
    could_be_a_size_code = number.design in ("", "2", "32")
    for word in re.findall(r"\w+", front):
        if word in GOST_DIGITS:  # another series, as in NJ 2209
            raise DesignationError("")
        if could_be_a_size_code or len(word) < 4 or not word.isalpha():
            raise DesignationError(
                f"{word} in front of the number was not understood, and may name another type; "
                "leave it out if it is a maker's name"
            )
        remarks.unknown.append(word)


def _take_aliases(suffix: str, number: Number) -> tuple[list[Number], str]:
    """Other names of the same bearing, as in 180205 (6205-2RS), and the rest."""
    aliases = []
    # The first character belongs to the number's own marks, as the N in 6205N 205.
    while match := _NUMBER.search(latin(suffix), 1):
        alias = _number(match)
        if (alias.letters, alias.size) != (number.letters, number.size):
            raise DesignationError(f"it names both {number} and {alias}; keep one")
        aliases.append(alias)
        suffix = _without(suffix, match)
    return aliases, suffix


def _take_bore(suffix: str, number: Number) -> tuple[float | None, str]:
    """A bore other than the standard one, in mm, and the rest."""
    if match := _FRACTION.search(latin(suffix)):
        bore = _INCH * (int(match["whole"] or 0) + int(match["top"]) / int(match["bottom"]))
    elif match := _INCHES.search(latin(suffix)):
        bore = _INCH * _decimal(match["value"])
    elif match := _MILLIMETRES.search(latin(suffix)):
        bore = _decimal(match["value"])
        as_sixteenths = bore * _INCH / 16
        if match[0].strip("/ ").isdigit() and abs(as_sixteenths - number.bore) < abs(bore - number.bore):
            raise DesignationError(_bare_number(match["value"], number))
    else:
        return None, suffix
    return (None if bore == number.bore else round(bore, 6)), _without(suffix, match)


def _bare_number(digits: str, number: Number) -> str:
    return (
        f"{digits} may be a bore in millimetres or in sixteenths of an inch; write a special "
        f'bore with its unit, as in "{number} 19.05 mm" or "{number} 3/4 in"'
    )


def _marks(suffix: str, number: Number) -> Iterator[Mark]:
    after_remark = False
    for word in re.findall(rf"{_CLEARANCE_RANGE}|{_DECIMAL}(?!\w)|\w+", _SPACED.sub(r"\1", suffix)):
        if not re.fullmatch(_DECIMAL, word):
            found = list(marks.split(word, number.gost, number.balls))
            after_remark = word.isalpha() and found[-1].meaning is Meaning.UNKNOWN
            yield from found
            continue
        # After a word, as in "поз. 12", a number is no code for inches.
        units = (1.0,) if after_remark else (1.0, _INCH / 16, _INCH)
        near_the_bore = any(abs(_decimal(word) * unit / number.bore - 1) <= _BORE_DOUBT for unit in units)
        yield Mark(word, Meaning.DOUBTFUL_BORE if near_the_bore else Meaning.UNKNOWN)


def _check_type(number: Number, labels: Labels, found: Sequence[Mark], remarks: Remarks) -> None:
    """The number must agree with the words round it, and some of GOST's numbers are ISO's for another type."""
    if word := labels.roller_word if number.balls else labels.ball_word:
        raise DesignationError(f"{number} is a {'ball' if number.balls else 'roller'} bearing, but {word} says not")
    if not number.design and labels.iso_maker:
        remarks.warnings.append(
            f"The designation {number} was read as GOST's number of the 6{number.size}. A maker such as "
            f"{labels.iso_maker} may use it for another design, with a filling slot; if not, write 6{number.size}."
        )
    if number.design not in _IN_ISO or labels.gost_roller_standard:
        return
    other_type = _IN_ISO[number.design]
    iso_name = f"{number.letters} {number.size}"
    iso_marks = [mark.text for mark in found if re.fullmatch(r"J\w*|Q|TN\w?|TV\w*|2?R[SZ]\w*|[EJ]T", mark.text)]
    iso_marks += [mark.text for mark in found if re.match("E?TN|J2", mark.text) and mark.meaning is Meaning.UNKNOWN]
    if sign := labels.iso_maker or next(iter(iso_marks), None):
        raise DesignationError(
            f"with {sign}, {number} is {other_type} in ISO's system; for the cylindrical one write {iso_name}"
        )
    remarks.warnings.append(
        f"The designation {number} was read as GOST's cylindrical roller bearing; in ISO's system those digits name "
        f"another type, {other_type}. Check which yours is, and for the cylindrical one write {iso_name}."
    )


def _follow(mark: Mark, number: Number, remarks: Remarks) -> None:
    """Say what was made of a mark. Those of the clearance are left to `clearance_group`."""
    meaning = _settled(mark, number)
    if meaning in _OTHER_DESIGNS:
        design, advice = _OTHER_DESIGNS[meaning]
        if mark.meaning is Meaning.LETTER_K:
            advice += "; or, if it is GOST's К, which changes no size, leave it out"
        remarks.warnings.append(
            f"The suffix {mark.text} marks {design}, but one standard {number} was taken. {advice}."
        )
    elif meaning is Meaning.DOUBTFUL_BORE:
        remarks.warnings.append(f"The standard bore was taken, but {_bare_number(mark.text, number)}.")
    elif meaning is Meaning.UNKNOWN:
        remarks.unknown.append(mark.text)
    elif meaning is Meaning.REINFORCED:
        elements = "balls" if number.balls else "rollers"
        remarks.warnings.append(
            f"The suffix {mark.text} may mark a reinforced design, with larger {elements} and higher ratings. The "
            f"catalogue holds the standard design, so check bearing.dynamic_rating, bearing.static_rating and the "
            f"{elements}."
        )
    elif meaning is Meaning.MATERIAL:
        remarks.warnings.append(
            f"The suffix {mark.text} marks stainless steel or another special material. The catalogue's ratings are "
            "for bearing steel, so give the maker's bearing.dynamic_rating and bearing.static_rating."
        )
    elif meaning is Meaning.LETTER_K and not number.gost:
        remarks.warnings.append(
            f"The Cyrillic {mark.text} was read as GOST's mark of a changed design. After an ISO number, K marks a "
            "tapered bore, which seatfem does not model; check that the bore is cylindrical."
        )
    elif meaning is Meaning.LETTER_A:
        remarks.notes.append(f"The suffix {mark.text} marks a raised rating, but the standard design's was taken.")


def _settled(mark: Mark, number: Number) -> Meaning:
    """The meaning of a letter that the two systems use differently."""
    gost_letter = number.gost or mark.cyrillic
    if mark.meaning is Meaning.LETTER_K and not gost_letter:
        return Meaning.TAPERED_BORE
    if mark.meaning is Meaning.LETTER_A and not gost_letter:
        return Meaning.UNKNOWN
    if mark.meaning is Meaning.LETTER_A and not number.balls:
        return Meaning.REINFORCED
    if mark.meaning is Meaning.LETTER_E:
        plastic_cage = number.gost and (mark.cyrillic or number.balls)
        return Meaning.NEUTRAL if plastic_cage else Meaning.REINFORCED
    if (
        mark.meaning is Meaning.UNKNOWN
        and not number.gost
        and re.fullmatch(r"E?K\d*(?![AEIOU])[A-Z]{0,2}\d*", mark.text)
    ):
        return Meaning.TAPERED_BORE
    return mark.meaning
