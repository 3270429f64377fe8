"""What carries the outer ring: the coating and the housing."""
