"""Bearing."""
