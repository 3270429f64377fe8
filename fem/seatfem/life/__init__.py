"""Stage 6: fatigue life from the element loads."""
