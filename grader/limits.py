"""Every limit on what users bring. docs/limits.md explains them."""

FORMULA_TOKENS = 600
NESTING = 40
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
WORD_XML_TAGS = 3_000_000
MARKUP_DEPTH = 120
TABLE_COLUMNS = 100
NOTICES = 100
