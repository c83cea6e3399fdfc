format: 1
title: Leak before break, and a proof test
statement: |
  A cylindrical steel vessel, {{D}} across with a wall {{t}} thick, works at {{p}}. Its toughness is {{K_c}}, and
  $K = \sigma\sqrt{\pi a}$.

  (a) Find the critical crack length, and compare it with the wall: does the vessel leak before it breaks?

  (b) Cracks grow as $da/dN = A\,\Delta K^m$, with $m = {{m}}$ and $A = {{A}}$. What is the least proof pressure that
  assures {{N}} from zero to full load?
assumptions:
  - The wall is thin, and the hoop stress drives the crack.
  - The geometry factor is 1 throughout.
  - Growth ends at the critical length or at the wall's thickness, whichever is less.
givens:
  D: 7.5 m
  t: 40 mm
  p: 5.1 MPa
  K_c: 200 MPa √m
  m: 4
  A: 2.44e-14 m/cycle/(MPa √m)^{{m}}
  N: 3000 cycles
equations:
  - Δσ = σ
  - a_f = min(a_c, t)
laws:
  - thin-cylinder
  - critical-crack: {σ_max: σ}
  - paris: {C: A, a_0: a_i, N_f: N}
  - stress-intensity: {K: K_c, σ: σ_p, a: a_i}
  - thin-cylinder: {σ: σ_p, p: p_p}
unknowns:
  a_i: {meaning: longest crack that lasts the cycles wanted}
  σ_p: {meaning: hoop stress in the proof test, aliases: [σ_proof, σ_test]}
  p_p: {meaning: proof pressure, aliases: [p, P_p, p_proof, P_proof, p_test, P_test]}
ask:
  - {find: a_c in mm, part: a}
  - {find: p_p in MPa, part: b}
