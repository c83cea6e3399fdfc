# This bank's own units: each one's spellings, and its size in units that Grader knows.
format: 1
units:
  tog, togs: 0.1 m^2·K/W
