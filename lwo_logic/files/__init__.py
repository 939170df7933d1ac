"""Loading and saving: a file's syntax, its imports, and safe writing."""
