"""Statements to steps with verdicts."""
