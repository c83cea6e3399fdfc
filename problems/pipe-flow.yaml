format: 1
title: Pressure drop along a water main
statement: |
  Water flows at {{Q}} through {{L}} of level pipe, with a bore of {{D}} and a roughness of {{ε}}. Its density is {{ρ}},
  and its viscosity {{μ}}. Find (a) the Darcy friction factor, from Colebrook's equation, and (b) the pressure drop.
assumptions:
  - The flow is steady and fully developed, and losses at fittings are negligible.
givens:
  Q: 12 L/s
  L: 150 m
  D: 80 mm
  ε: 0.15 mm
  ρ: 998 kg/m^3
  μ: 1.0e-3 Pa·s
laws:
  - pipe-flow
  - colebrook
  - darcy-weisbach
ask:
  - {find: f, part: a}
  - {find: Δp in kPa, part: b}
vary:
  Q: 8 to 16
  L: 100 to 250 step 10
