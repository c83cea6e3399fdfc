format: 1
title: Two batteries sharing a load
statement: |
  A battery of {{V_1}} in series with $R_1 = {{R_1}}$, and a battery of {{V_2}} in series with $R_2 = {{R_2}}$, are both
  connected across a load $R_3 = {{R_3}}$, with their positive ends on the same side. Find the currents $I_1$ and $I_2$
  that the batteries deliver, and the power in the load.
assumptions:
  - The batteries and the wires have no resistance of their own.
givens:
  V_1: {value: 12 V, meaning: first battery, aliases: [E_1]}
  V_2: {value: 9 V, meaning: second battery, aliases: [E_2]}
  R_1: 4 Ω
  R_2: 3 Ω
  R_3: {value: 5 Ω, meaning: load, aliases: [R_L]}
equations:
  - I_3 = I_1 + I_2
  - V_1 = I_1 R_1 + I_3 R_3
  - V_2 = I_2 R_2 + I_3 R_3
  - P = I_3^2 R_3
unknowns:
  I_1: {meaning: current from the first battery, aliases: [i_1]}
  I_2: {meaning: current from the second battery, aliases: [i_2]}
  I_3: {meaning: current in the load, aliases: [i_3, I_L, I]}
  P: {meaning: power in the load, aliases: [P_3, P_L]}
ask: [I_1 in A, I_2 in A, P in W]
vary:
  V_1: 11 to 15
  R_1: 4 to 8
  R_3: 5 to 10
constraints:
  - I_2 > 0.1 A
