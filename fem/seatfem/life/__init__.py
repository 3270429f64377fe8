"""Ratings, lubrication and fatigue life, from the element loads."""
