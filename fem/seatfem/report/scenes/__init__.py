"""Pictures of the fields, drawn by PyVista from a result folder. Only the renderer's process imports it."""
