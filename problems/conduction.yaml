format: 1
title: Heat through an insulated wall
statement: |
  A wall of area {{A}} has {{L_1}} of brick on the inside, with $k = {{k_1}}$, and {{L_2}} of mineral wool on the
  outside, with $k = {{k_2}}$. Its inner face is at {{T_in}}, and its outer face at {{T_out}}. Find (a) the rate at
  which heat flows through it, and (b) the temperature where the two layers meet.
assumptions:
  - The flow is steady and straight through the wall, and the layers are in perfect contact.
givens:
  A: 12 m^2
  L_1: {value: 200 mm, meaning: thickness of the brick}
  k_1: {value: 0.72 W/(m·K), meaning: conductivity of the brick}
  L_2: {value: 50 mm, meaning: thickness of the wool}
  k_2: {value: 0.04 W/(m·K), meaning: conductivity of the wool}
  T_in: {value: 21 °C, meaning: temperature of the inner face, aliases: [T_1, T_h]}
  T_out: {value: -4 °C, meaning: temperature of the outer face, aliases: [T_3, T_c]}
laws:
  - wall-resistance: {R: R_1, L: L_1, k: k_1}
  - wall-resistance: {R: R_2, L: L_2, k: k_2}
equations:
  - R = R_1 + R_2
  - ΔT = T_in - T_out
  - Q = ΔT/R
  - T_m = T_in - Q R_1
unknowns:
  R: {meaning: resistance of the whole wall, aliases: [R_total, R_tot]}
  ΔT: {meaning: difference across the wall}
  Q: {meaning: rate of heat flow, aliases: [q, P, H]}
  T_m: {meaning: temperature between the layers, aliases: [T_2, T_i, T]}
ask:
  - {find: Q in W, part: a}
  - {find: T_m in °C, part: b}
vary:
  L_2: 40 to 100 step 10
  T_out: -12 to 4 step 2
