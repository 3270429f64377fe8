"""Stage 5: recover displacements and stresses."""
