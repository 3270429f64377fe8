"""The analyses, which the top-level key `analysis` selects. Each folder holds one, from its case to its report."""
