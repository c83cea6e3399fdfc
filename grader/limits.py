"""Every limit on what users bring. docs/limits.md explains them."""

FORMULA_TOKENS = 600
NESTING = 40

# Specs, and a bank's laws and units. Work is counted in operations of arithmetic, for one problem.
SPEC_BYTES = 500_000
YAML_DEPTH = 20
YAML_ENTRIES = 50_000
SPEC_EQUATIONS = 200
SPEC_CASES = 12
SPEC_ROWS = 50_000
SPEC_FORMULA_PARTS = 800
SPEC_FORMULA_DEPTH = 100
SIMULTANEOUS_EQUATIONS = 30
ALGEBRA_TERMS = 120
ALGEBRA_CALLS = 5_000_000
SOLVER_WORK = 4_000_000
VARIANT_ATTEMPTS = 500

# Readings of its equations that are tried in drafting one exercise. After that, each gets only its likeliest.
DRAFT_READINGS = 60_000
DRAFT_RESULTS = 80

# A longer formula that is only shown, not checked, appears in a page as its source.
TYPESET_CHARACTERS = 5_000

# Documents. A 300-page manual is about 1 MB of text; pictures make up the rest of a large file.
FILE_BYTES = 100_000_000
TEXT_BYTES = 10_000_000
INPUT_DEPTH = 16
INPUT_FILES = 2_000
MACRO_DEPTH = 50
MACRO_CALL_CHARACTERS = 200_000
MACRO_CHARACTERS = 10_000_000
WORD_XML_BYTES = 50_000_000
WORD_XML_TAGS = 2_000_000
LINES = 500_000
MARKUP_DEPTH = 120
TABLE_ROWS = 20_000
TABLE_COLUMNS = 100
NOTICES = 100
