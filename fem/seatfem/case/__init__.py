"""Stage 1: read and check a case."""
