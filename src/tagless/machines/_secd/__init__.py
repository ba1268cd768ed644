"""The SECD machine. Start with `_code` for its state, and `_textbook` for its rules."""
