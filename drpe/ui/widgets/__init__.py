"""The fields, buttons and texts that several pages use."""
