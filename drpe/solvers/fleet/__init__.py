"""Planning for a whole mission: several teams, either goal, and a deadline or few batteries."""
