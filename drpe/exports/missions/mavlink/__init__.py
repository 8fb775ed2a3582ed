"""Missions for ArduPilot and PX4."""
