"""A housing from the user's own Gmsh mesh or STEP file."""
