"""Every limit on what users bring. docs/limits.md explains them."""

FORMULA_TOKENS = 600
NESTING = 40
