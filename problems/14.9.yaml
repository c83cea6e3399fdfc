format: 1
title: The Paris coefficient when the exponent is two
statement: |
  A crack grows as $da/dN = C\,\Delta K^2$, where $\Delta K = 2\alpha\,\Delta\sigma\sqrt{\pi a}$. It takes $N$ cycles
  to grow from $a_0$ to $a_f$. Find $C$ in terms of $\alpha$, $\Delta\sigma$, $N$, $a_0$ and $a_f$.
assumptions:
  - The factor α and the stress range stay constant as the crack grows.
givens:
  m: 2
symbols:
  α: {meaning: constant of the geometry}
  Δσ: MPa
  N: cycles
  a_0: mm
  a_f: mm
equations:
  - Y = 2 α
laws:
  - paris: {N_f: N}
ask: C
