"""The formats in which authorities publish airspace."""
