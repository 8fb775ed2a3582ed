"""A drone's figures, fitted to its own flight logs."""
