"""From the parts of many flights to the figures of one drone."""
