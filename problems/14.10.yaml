format: 1
title: Growth rate in a compact specimen
statement: |
  A compact tension specimen is {{B}} thick and {{W}} wide, and has a crack of length $a = {{a}}$. The load on it
  cycles through a range of {{ΔP}}. The material follows $da/dN = C\,\Delta K^m$, with $C = {{C}}$ and $m = {{m}}$.
  Find $\Delta K$ and the crack's growth rate.
assumptions:
  - The source gives C no unit; it is taken to be for metres a cycle and MPa √m.
  - The specimen has the standard proportions, so the usual geometry function applies.
givens:
  B: 10 mm
  W: 50 mm
  a: 5 mm
  ΔP: 200 N
  m: 3.5
  C: 0.5e-6 m/cycle/(MPa √m)^{{m}}
laws:
  - compact-specimen
  - paris-rate
ask:
  - ΔK in MPa √m
  - rate in m/cycle
