format: 1
title: Discharging a capacitor safely
statement: |
  A capacitor of {{C}} is charged to {{V_0}}, and then left to discharge through {{R}}. Find (a) its voltage after
  {{t_1}}, and (b) the time that it takes to fall to {{V_s}}.
assumptions:
  - The capacitor has no leakage of its own.
givens:
  C: {value: 470 μF, meaning: capacitance}
  V_0: {value: 320 V, meaning: voltage at first}
  R: {value: 22 kΩ, meaning: resistance}
  t_1: {value: 5 s, meaning: time of the reading}
  V_s: {value: 50 V, meaning: safe voltage, aliases: [V_2]}
equations:
  - τ = R C
  - V_1 = V_0 exp(-t_1/τ)
  - V_s = V_0 exp(-t_s/τ)
unknowns:
  τ: {meaning: time constant}
  V_1: {meaning: voltage at the reading, aliases: [V]}
  t_s: {meaning: time to reach the safe voltage, aliases: [t, t_2]}
ask:
  - {find: V_1 in V, part: a}
  - {find: t_s in s, part: b}
vary:
  C: [220, 330, 470, 680]
  R: [15, 22, 33]
  V_0: 250 to 400 step 10
