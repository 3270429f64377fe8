"""Stage 7: the result, its checks, and the files that show it."""
