"""Results as text, JSON and pictures, shared by the command line, the prompt and the web page."""
