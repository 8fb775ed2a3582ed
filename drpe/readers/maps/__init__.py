"""Map formats, one module each."""
