"""A flight cut into the parts that a plan is made of: take-off, legs from rest to rest, and landing."""
