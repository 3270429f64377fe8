"""A long roller that slides on a raceway."""
