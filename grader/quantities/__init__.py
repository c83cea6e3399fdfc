"""Numbers with their written precision, dimensions, and the unit table."""
