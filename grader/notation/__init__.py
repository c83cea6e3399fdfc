"""LaTeX, Unicode and plain text to one expression tree, with source positions."""
