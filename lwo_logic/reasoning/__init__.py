"""Turns constraints into facts, and puts questions to the rules. No other package does."""
