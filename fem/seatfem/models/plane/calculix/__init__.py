"""The plane model as a CalculiX deck."""
