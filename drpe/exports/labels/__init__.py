"""The names, times, colours and warnings that all exports share."""
