"""Mesh a housing's section, from a drawing or from the user's file."""
