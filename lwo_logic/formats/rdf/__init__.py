"""RDF/XML, Turtle, N-Triples, N-Quads and JSON-LD."""
