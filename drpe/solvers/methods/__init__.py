"""One module a method, each with its `solve(search)`."""
