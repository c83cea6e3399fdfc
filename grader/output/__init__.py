"""Results to text, JSON, HTML and the rest; one file a format."""
