"""The saved formats: reading, writing and migrating them."""
