"""Stage 2: mesh one sector of each body."""
