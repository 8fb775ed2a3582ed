"""From an elevation file's numbers to metres above the sea."""
