format: 1
title: Safety factors for 2024-T4 with a mean stress
statement: |
  A part of 2024-T4 aluminium must last {{N_s}} at a stress amplitude of {{σ_a}} about a mean of {{σ_m}}. The alloy has
  $\sigma'_f = {{σ'_f}}$ and $b = {{b}}$. Using the SWT equation for the mean stress, find the safety factors in life
  and in stress.
assumptions:
  - The safety factor in stress scales the amplitude and the mean together.
givens:
  σ_a: {value: 160 MPa, aliases: [σ̂_a]}
  σ_m: {value: 70 MPa, meaning: mean stress, aliases: [σ̂_m, S_m, σ_mean]}
  σ'_f: 900 MPa
  b: -0.102
  N_s: 5000 cycles
equations:
  - σ_max = σ_m + σ_a
laws:
  - swt
  - basquin-reversals
  - safety-factors
unknowns:
  σ_max: {aliases: [σ̂_max]}
  σ_ar: {aliases: [σ̂_ar]}
  N_f: {aliases: [N_f2]}
ask: [X_N, X_S]
vary:
  σ_a: 140 to 200 step 10
  σ_m: 40 to 100 step 10
  N_s: [2000, 5000, 10000]
