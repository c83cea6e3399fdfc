format: 1
title: Life of a steel part with known cracks
statement: |
  A steel part has a toughness of $K_c = {{K_c}}$. Inspection finds inner cracks up to $2a = {{l}}$ long. They grow as
  $da/dN = A\,\Delta K^m$, where $\Delta K = \Delta\sigma\sqrt{\pi a}$, $m = {{m}}$ and $A = {{A}}$.
  The stress cycles between zero and {{Δσ}}. How many cycles does the part last?
assumptions:
  - The geometry factor is 1 throughout.
  - The part fails when the stress intensity at the peak of a cycle reaches the toughness.
givens:
  K_c: 54 MPa √m
  l: 0.2 mm
  m: 4
  A: 4e-13 m/cycle/(MPa √m)^{{m}}
  Δσ: 180 MPa
equations:
  - σ_max = Δσ
laws:
  - half-crack
  - critical-crack: {a_c: a_f}
  - paris: {C: A}
ask: N_f in cycles
vary:
  K_c: 45 to 70
  l: 0.2 to 0.6 step 0.1
  Δσ: 140 to 220 step 10
