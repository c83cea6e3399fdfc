format: 1
title: Fitting an S-N line to tests of AISI 1045
statement: |
  Completely reversed tests of hot-rolled and normalized AISI 1045 steel gave these lives:

  {{σ_a, N_f}}

  (a) A straight line drawn through them on log axes passes through {{A_0}} at one cycle, and {{σ_1}} at {{N_1}}.
  Find $B$ in $\sigma_a = A N_f^B$.

  (b) Find $A$ and $B$ by least squares, with $N_f$ as the dependent variable.

  (c) Turn the fit into $\sigma'_f$ and $b$, for $\sigma_a = \sigma'_f (2N_f)^b$.
assumptions:
  - >
    The table is not in the manual. It is recalled, not cited, and is confirmed only in that it gives the manual's
    slope and intercept.
  - Logarithms in the fit are to base 10, of stresses in MPa.
givens:
  σ_a: 524, 459, 410, 352, 315, 270, 241 MPa
  N_f: 257, 1494, 6749, 19090, 36930, 321500, 2451000 cycles
  A_0: {value: 850 MPa, meaning: stress amplitude at one cycle on the drawn line, aliases: [A]}
  σ_1: {value: 210 MPa, meaning: stress amplitude at a second point on it, aliases: [σ_a]}
  N_1: {value: 1e7 cycles, meaning: life at that point, aliases: [N_f]}
laws:
  - basquin-amplitude: {A: A_0, B: B_0, σ_a: σ_1, N_f: N_1}
  - basquin-fit
  - basquin-constants
unknowns:
  B_0: {meaning: slope of the drawn line, aliases: [B]}
ask:
  - {find: B_0, part: a}
  - {find: A in MPa, part: b, marks: 5}
  - {find: B, part: b, marks: 5}
  - {find: σ'_f in MPa, part: c, marks: 8}
  - {find: b, part: c, marks: 2}
