"""Decks for other solvers."""
