"""Trails and terrain from the internet. Nothing here runs unless the user asks for it."""
