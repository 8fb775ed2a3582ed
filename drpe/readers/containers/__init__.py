"""What a file is wrapped in: archives, text encodings and XML."""
