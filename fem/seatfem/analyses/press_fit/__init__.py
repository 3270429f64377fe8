"""A hub that is pressed onto a shaft, and may yield."""
