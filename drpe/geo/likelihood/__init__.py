"""Where the person may be: the sources of probability, and what each destination sees of them."""
