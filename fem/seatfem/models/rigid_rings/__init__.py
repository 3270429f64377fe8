"""Rigid rings."""
