"""Files to exercises, paragraphs and tables; one reader a format."""
