"""Grader checks a worked solution line by line."""
