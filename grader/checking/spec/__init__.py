"""Checking a page against the reference solution of its spec."""
