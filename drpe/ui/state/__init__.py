"""What one browser window holds, and what a click does to it."""
