"""The prompt: `session` holds the state, `commands` act on it, `loop` and `editor` read lines."""
