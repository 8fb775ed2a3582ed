"""What the pilot loads into a ground station, and what must be set by hand."""
