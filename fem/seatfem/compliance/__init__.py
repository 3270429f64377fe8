"""Stage 3: reduce each body to a compliance on its contact nodes."""
