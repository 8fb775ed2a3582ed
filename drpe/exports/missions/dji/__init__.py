"""Missions for the apps that fly DJI aircraft."""
