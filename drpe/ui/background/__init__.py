"""Work that runs behind the pages, and knows nothing of them."""
