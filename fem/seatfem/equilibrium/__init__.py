"""Stage 4: solve the contact between the bodies."""
