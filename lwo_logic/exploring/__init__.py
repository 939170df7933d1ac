"""Finding a term in a large ontology, and seeing what is around it."""
