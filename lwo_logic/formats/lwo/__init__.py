"""The .lwo language: text to the model, and back."""
