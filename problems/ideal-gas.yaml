format: 1
title: Nitrogen warming in a sealed tank
statement: |
  A rigid tank of {{V}} holds nitrogen at {{T_1}} and an absolute pressure of {{p_1}}. Take $R = {{R}}$, and the molar
  mass as {{M}}. Find (a) the mass of the gas, and (b) its pressure once the tank has warmed to {{T_2}}.
assumptions:
  - The gas is ideal, and the tank neither leaks nor expands.
givens:
  V: 40 L
  T_1: {value: 18 °C, meaning: temperature at first}
  p_1: {value: 850 kPa, meaning: pressure at first, aliases: [P_1]}
  T_2: {value: 65 °C, meaning: temperature when warm}
  R: 8.314 J/(mol·K)
  M: {value: 28.0 g/mol, meaning: molar mass}
laws:
  - ideal-gas: {p: p_1, T: T_1}
  - ideal-gas: {p: p_2, T: T_2}
equations:
  - m = n M
unknowns:
  m: {meaning: mass of the gas}
  p_2: {meaning: pressure when warm, aliases: [P_2]}
ask:
  - {find: m in kg, part: a}
  - {find: p_2 in kPa, part: b}
vary:
  T_1: 10 to 25
  p_1: 600 to 1200 step 50
  T_2: 50 to 90 step 5
