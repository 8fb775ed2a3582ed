"""The missions that ground stations save."""
