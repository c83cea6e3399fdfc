"""Helping an author: a new bank, and a spec drafted from a worked solution."""
