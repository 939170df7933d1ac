"""Why an answer is what it is: proofs, justifications and counter-models."""
