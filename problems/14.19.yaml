format: 1
title: Days to failure of a rotating part
statement: |
  A material fails after {{N_1}} at a stress range of {{Δσ_1}}, and after {{N_2}} at {{Δσ_2}}. It follows Basquin's
  law, $\Delta\sigma\,N_f^\alpha = C$. A part made of it turns at {{n}} for {{duty}}, with a stress range of {{Δσ}}.
  How many days does it last?
assumptions:
  - Each revolution is one cycle of stress.
  - The mean stress is the same in service as in the tests, and there is no endurance limit.
givens:
  Δσ_1: 310 MPa
  N_1: 1e4 cycles
  Δσ_2: 230 MPa
  N_2: 1e7 cycles
  Δσ: 180 MPa
  n: {value: 400 rev/min, meaning: speed of rotation}
  duty: {value: 16 h/day, meaning: running time}
laws:
  - basquin-two-points
  - basquin
equations:
  - n_day = n × duty
  - t = N_f/n_day
unknowns:
  n_day: {unit: cycles/day, meaning: cycles in a day, aliases: [N_day, n_d]}
  t: {meaning: time to failure, aliases: [days, T, t_f, time]}
ask: t in days
vary:
  Δσ: 170 to 215 step 5
  n: 300 to 600 step 50
  duty: [8, 12, 16]
