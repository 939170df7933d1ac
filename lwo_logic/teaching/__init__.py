"""The operations worked step by step, and exercises on them."""
