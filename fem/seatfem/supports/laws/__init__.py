"""The coating laws, one in each module."""
