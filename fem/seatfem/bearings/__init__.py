"""The bearing types, and the catalogue."""
