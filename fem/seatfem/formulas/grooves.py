"""The usual groove radii of a radial ball bearing, as ratios to the ball's diameter.

They are the widest grooves for which ISO 281 and ISO 76 tabulate the rating factors fc and f0. This module imports
nothing, so that the command line can show them as defaults without loading NumPy.
"""

USUAL_INNER_GROOVE = 0.52
USUAL_OUTER_GROOVE = 0.53
