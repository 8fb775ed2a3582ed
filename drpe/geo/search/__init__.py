"""From ground that is to be searched to photo points and lines, and from a flight to the ground that it sees."""
