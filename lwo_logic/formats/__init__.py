"""Files to the model and back. Every OWL syntax becomes RDF statements, which have one reading."""
