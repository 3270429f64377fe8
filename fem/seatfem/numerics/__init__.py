"""Meshes, elasticity and contact. Nothing here knows of bearings or of cases."""
