"""Turns an ontology into facts, and the rules' answers into verdicts, proofs and counter-models."""
