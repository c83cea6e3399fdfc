"""Specs, the library of laws, and the reference solver."""
