"""Flight logs, one module a format. Each gives a `Log`."""
