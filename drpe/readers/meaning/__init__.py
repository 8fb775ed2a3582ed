"""What one feature is for, and what its properties say."""
