"""The static capacity of a thrust-radial ball bearing."""
