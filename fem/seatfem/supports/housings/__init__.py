"""The housings, one in each module."""
