"""The site of `grader serve`. Only that command imports it."""
