format: 1
title: A drive shaft in torsion
statement: |
  A solid steel shaft, {{d}} in diameter and {{L}} long, carries a torque of {{T}}. The steel has $G = {{G}}$. Find
  (a) the greatest shear stress, in ksi, and (b) the angle of twist, in degrees.
assumptions:
  - The shaft stays elastic.
givens:
  d: 1.5 in
  L: 4 ft
  T: 450 lbf·ft
  G: 11.5e6 psi
laws:
  - torsion
  - twist
unknowns:
  J: in^4
ask:
  - {find: τ in ksi, part: a}
  - {find: φ in °, part: b}
vary:
  d: [1.25, 1.5, 1.75]
  L: 3 to 6
  T: 300 to 600 step 25
