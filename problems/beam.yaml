format: 1
title: A timber joist under a uniform load
statement: |
  A timber joist, {{b}} wide and {{h}} deep, is simply supported over {{L}}. It carries {{w}} along its whole length,
  its own weight included. The timber has $E = {{E}}$. Find (a) the greatest bending stress, and (b) the deflection at
  mid-span.
assumptions:
  - The joist stays elastic, and deflection from shear is negligible.
givens:
  b: 75 mm
  h: 200 mm
  L: {value: 4 m, meaning: span, aliases: [l]}
  w: {value: 2.5 kN/m, meaning: load on each metre, aliases: [q]}
  E: {value: 11 GPa, meaning: Young's modulus}
equations:
  - M = w L^2/8
  - δ = 5 w L^4/(384 E I)
laws:
  - rectangular-section
  - bending
unknowns:
  M: kN·m
  δ: {meaning: deflection at mid-span, aliases: [δ_max, v_max, v]}
ask:
  - {find: σ in MPa, part: a}
  - {find: δ in mm, part: b}
vary:
  h: [175, 200, 225, 250]
  L: 3.0 to 4.8 step 0.2
  w: 1.5 to 3.5 step 0.5
constraints:
  - δ < L/200
