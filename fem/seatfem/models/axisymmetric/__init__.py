"""Axisymmetric."""
