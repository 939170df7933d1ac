"""Standard output and standard error, as the command line and the prompt both use them."""
