"""The language server: a front end for editors."""
