"""A rolling bearing in its seat, solved by one of the models."""
