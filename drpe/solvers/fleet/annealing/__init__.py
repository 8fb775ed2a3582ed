"""The annealer for all teams at once, built from the moves of the one for a single team."""
