"""A class: who handed in what, which problem it is for, and the marks that add up from it."""
