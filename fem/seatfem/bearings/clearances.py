"""Radial clearance before mounting, by group: ISO 5753's, the makers' for electric motors, and GOST 24810's."""

from typing import Literal, get_args

Group = Literal[
    "C2", "CN", "C3", "C4", "C5", "CM",
    "GOST 1", "GOST 6", "GOST 2", "GOST 3", "GOST 4", "GOST 0", "GOST 5", "GOST 7", "GOST 8", "GOST 9",
]  # fmt: skip
ALL_GROUPS: tuple[str, ...] = get_args(Group)
ISO_GROUPS = ("C2", "CN", "C3", "C4", "C5")
# GOST 24810's groups for ball bearings have ISO's values.
GOST_BALL_GROUPS = {"6": "C2", "7": "C3", "8": "C4", "9": "C5"}

# A table holds, by the largest bore in mm, the least and the most clearance of each of its groups in µm.
_Table = dict[int, tuple[tuple[int, int], ...]]

# ISO 5753, as NSK's catalogue gives it. GOST 24810 agrees for balls, and SKF's catalogue for rollers.
_BALLS: _Table = {
    18: ((0, 9), (3, 18), (11, 25), (18, 33), (25, 45)),
    24: ((0, 10), (5, 20), (13, 28), (20, 36), (28, 48)),
    30: ((1, 11), (5, 20), (13, 28), (23, 41), (30, 53)),
    40: ((1, 11), (6, 20), (15, 33), (28, 46), (40, 64)),
    50: ((1, 11), (6, 23), (18, 36), (30, 51), (45, 73)),
    65: ((1, 15), (8, 28), (23, 43), (38, 61), (55, 90)),
    80: ((1, 15), (10, 30), (25, 51), (46, 71), (65, 105)),
    100: ((1, 18), (12, 36), (30, 58), (53, 84), (75, 120)),
    120: ((2, 20), (15, 41), (36, 66), (61, 97), (90, 140)),
}
_ROLLERS: _Table = {
    24: ((0, 25), (20, 45), (35, 60), (50, 75), (65, 90)),
    30: ((0, 25), (20, 45), (35, 60), (50, 75), (70, 95)),
    40: ((5, 30), (25, 50), (45, 70), (60, 85), (80, 105)),
    50: ((5, 35), (30, 60), (50, 80), (70, 100), (95, 125)),
    65: ((10, 40), (40, 70), (60, 90), (80, 110), (110, 140)),
    80: ((10, 45), (40, 75), (65, 100), (90, 125), (130, 165)),
    100: ((15, 50), (50, 85), (75, 110), (105, 140), (155, 190)),
    120: ((15, 55), (50, 90), (85, 125), (125, 165), (180, 220)),
}
# NSK's catalogue, table 9.13. That of the rollers starts above a bore of 24 mm.
_MOTOR_BALLS: _Table = {18: ((4, 11),), 30: ((5, 12),), 50: ((9, 17),), 80: ((12, 22),), 120: ((18, 30),)}
_MOTOR_ROLLERS: _Table = {
    40: ((15, 30),),
    50: ((20, 35),),
    65: ((25, 40),),
    80: ((30, 45),),
    100: ((35, 55),),
    120: ((35, 60),),
}
_LEAST_MOTOR_ROLLER_BORE = 24
# GOST 24810-2013, table 6: rollers with interchangeable rings.
_INTERCHANGEABLE: _Table = {
    24: ((0, 30), (10, 40), (25, 55), (35, 65), (55, 85)),
    30: ((0, 30), (10, 45), (30, 65), (40, 70), (60, 90)),
    40: ((0, 35), (15, 50), (35, 70), (45, 80), (70, 105)),
    50: ((5, 40), (20, 55), (40, 75), (55, 90), (85, 120)),
    65: ((5, 45), (20, 65), (45, 90), (65, 105), (100, 140)),
    80: ((5, 55), (25, 75), (55, 105), (75, 125), (115, 165)),
    100: ((10, 60), (30, 80), (65, 115), (90, 140), (145, 195)),
    120: ((10, 65), (35, 90), (80, 135), (105, 160), (165, 220)),
}
# GOST 24810-2013, table 7: rollers with matched rings.
_MATCHED: _Table = {
    18: ((0, 10), (10, 20), (35, 45), (45, 55), (65, 75)),
    24: ((5, 15), (10, 20), (35, 45), (45, 55), (65, 75)),
    30: ((5, 15), (10, 25), (40, 50), (50, 60), (70, 80)),
    40: ((5, 15), (12, 25), (45, 55), (55, 70), (80, 95)),
    50: ((5, 18), (15, 30), (50, 65), (65, 80), (95, 110)),
    65: ((5, 20), (15, 35), (55, 75), (75, 90), (110, 130)),
    80: ((10, 25), (20, 40), (70, 90), (90, 110), (130, 150)),
    100: ((10, 30), (25, 45), (80, 105), (105, 125), (155, 180)),
    120: ((10, 30), (25, 50), (95, 120), (120, 145), (180, 205)),
}
_BALL_TABLES: dict[tuple[str, ...], _Table] = {
    ISO_GROUPS: _BALLS,
    ("GOST 6", "CN", "GOST 7", "GOST 8", "GOST 9"): _BALLS,
    ("CM",): _MOTOR_BALLS,
}
_ROLLER_TABLES: dict[tuple[str, ...], _Table] = {
    ISO_GROUPS: _ROLLERS,
    ("GOST 1", "GOST 6", "GOST 2", "GOST 3", "GOST 4"): _INTERCHANGEABLE,
    ("GOST 0", "GOST 5", "GOST 7", "GOST 8", "GOST 9"): _MATCHED,
    ("CM",): _MOTOR_ROLLERS,
}


def is_tabled(balls: bool, bore: float, group: str) -> bool:
    """Whether a bearing of this kind and bore is made in that group."""
    if group == "CM" and not balls:
        return bore > _LEAST_MOTOR_ROLLER_BORE
    return any(group in groups for groups in (_BALL_TABLES if balls else _ROLLER_TABLES))


def clearance_range(balls: bool, bore: float, group: str) -> tuple[float, float]:
    """The least and the most clearance of a group, in mm."""
    if not 10 < bore <= 120:
        raise ValueError("bearing.clearance_group is tabled for bores over 10 and up to 120 mm only")
    if not is_tabled(balls, bore, group):
        raise ValueError(
            f'bearing.clearance_group = "{group}" is not tabled for a {"ball" if balls else "roller"} bearing with a '
            f"bore of {bore:g} mm; give another group, or bearing.radial_clearance"
        )
    tables = _BALL_TABLES if balls else _ROLLER_TABLES
    groups = next(groups for groups in tables if group in groups)
    largest_bore = min(size for size in tables[groups] if size >= bore)
    least, most = tables[groups][largest_bore][groups.index(group)]
    return least / 1000, most / 1000
