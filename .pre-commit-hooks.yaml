- id: grader-check
  name: grader check
  description: Check a bank's worked solutions against its problems.
  entry: grader check --bank . --no-reports
  language: python
  pass_filenames: false
  # A deleted file can make an acknowledged finding stale, and pre-commit's file filter never sees deletions.
  always_run: true

- id: grader-audit
  name: grader audit
  description: Check the worked calculations in each changed document.
  entry: grader audit --allow-unchecked
  language: python
  files: (?i)\.(md|qmd|tex|ipynb|docx)$
  require_serial: true
