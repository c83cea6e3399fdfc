format: 1
title: Repetitions of a stress history to failure
statement: |
  A part of AISI 4142 steel (450 HB) has $\sigma'_f = {{σ'_f}}$ and $b = {{b}}$. Its stress goes through these peaks and
  valleys, over and over: {{σ}}. Count the cycles, and estimate the number of repetitions to failure by the
  Palmgren-Miner rule, allowing for mean stress by (a) the SWT equation, (b) Morrow's equation.
assumptions:
  - The manual's figure is missing; this history is one that has the cycles in its table.
  - The history repeats, so rainflow counting closes every cycle.
givens:
  σ: 0, 3 × (1200, 0), 1500, 1000 × (900, 1500) MPa
  σ'_f: 1937 MPa
  b: -0.0762
laws:
  - rainflow
  - stress-cycle
  - swt: {σ_ar: σ_SWT}
  - basquin-reversals: {σ_ar: σ_SWT, N_f: N_SWT}
  - palmgren-miner: {N_fj: N_SWT, D_j: d_SWT, D: D_SWT, B_f: B_SWT}
  - morrow: {σ_ar: σ_Morrow}
  - basquin-reversals: {σ_ar: σ_Morrow, N_f: N_Morrow}
  - palmgren-miner: {N_fj: N_Morrow, D_j: d_Morrow, D: D_Morrow, B_f: B_Morrow}
unknowns:
  B_SWT: {meaning: repetitions to failure by SWT}
  B_Morrow: {meaning: repetitions to failure by Morrow}
ask:
  - {find: B_SWT, part: a}
  - {find: B_Morrow, part: b}
