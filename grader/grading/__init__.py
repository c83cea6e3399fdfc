"""Verdicts to marks."""
