name: Check the bank

on: [push, pull_request]

permissions:
  contents: read

env:
  SOURCE_LINE

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install Grader
        # Grader is not on PyPI, so a package of its name there would be someone else's.
        run: |
          if [ -z "$GRADER_SOURCE" ]; then
            echo "::error file=.github/workflows/grader.yml::Fill in GRADER_SOURCE in this file, with the URL to install Grader from."
            exit 1
          fi
          python -m pip install "solution-grader @ $GRADER_SOURCE"
      - run: grader check --format github
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: reports
          path: reports/
          if-no-files-found: ignore
