"""Bytes to statements and back, with no logic: a folder for each family of syntaxes."""
