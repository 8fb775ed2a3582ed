"""Positions as files spell them, brought to WGS84."""
