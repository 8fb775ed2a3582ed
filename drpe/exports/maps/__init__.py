"""The plan as an overlay, for GPS units and mapping programs."""
