"""Immutable values: descriptions, inclusions, OWL statements and ontologies, and their names."""
