"""Every limit on what users bring. docs/limits.md explains them."""

FORMULA_TOKENS = 600
NESTING = 40
CHAIN_SIDES = 60
# Nodes evaluated or built in searches and numerical calculus: for an exercise, and more for each of its statements.
EXERCISE_WORK = 400_000
STATEMENT_WORK = 2_000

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

# A class. Photos and PDFs in a zip are never expanded, so they don't count towards its size.
ZIP_MEMBERS = 100_000
ZIP_BYTES = 2_000_000_000
ZIP_DEPTH = 30
SUBMISSION_FILES = 100
SUBMISSION_CHARACTERS = 200_000
# Before it is read, pictures aside: a notebook or a page holds much that is not the student's text.
SUBMISSION_MARKUP_BYTES = 2_000_000

# The site of `grader serve`. Size and count bound the work; the seconds are only a backstop, and never give a verdict.
SERVE_WORKING_CHARACTERS = 20_000
SERVE_WORKING_EQUATIONS = 500
SERVE_AUDIT_CHARACTERS = 300_000
SERVE_AUDIT_EQUATIONS = 5_000
SERVE_FILE_BYTES = 5_000_000
SERVE_ID_CHARACTERS = 100
SERVE_SMALL_CHARACTERS = 4_000
SERVE_CHECK_SECONDS = 10
SERVE_AUDIT_SECONDS = 30
SERVE_UPLOAD_SECONDS = 45
SERVE_WAIT_SECONDS = 15
SERVE_START_SECONDS = 60
SERVE_QUEUE = 400
SERVE_QUEUE_LARGE = 50
SERVE_CONNECTIONS = 2_000
SERVE_CLIENTS = 20_000
SERVE_CLIENT_RATE = 5
SERVE_CLIENT_BURST = 40
SERVE_ADDRESS_RATE = 300
SERVE_ADDRESS_BURST = 2_000
