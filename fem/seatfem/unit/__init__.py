"""A bearing in its seat: its case, and the closed forms applied to it."""
