"""The plane model: a section across the axis, in which the rollers and their contacts are meshed."""
