"""The names of a bearing's two rings, and of a ring's motions."""

from enum import IntEnum


class Freedom(IntEnum):
    """The rigid motions of a ring, with x along the radial load and z along the shaft."""

    X = 0
    Y = 1
    Z = 2
    ABOUT_X = 3
    ABOUT_Y = 4


class Side(IntEnum):
    """One of the two rings. The value is the sign of the radial force that an element puts on it."""

    INNER = -1
    OUTER = +1
