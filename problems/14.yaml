format: 1
title: Life of a cracked bar at two stress ranges
statement: |
  A bar of width $W = {{W}}$ has an edge crack, with the geometry factor $Y = {{Y_0}}/(1 - \alpha)$, where
  $\alpha = a/W$. Cracks in it grow at {{rate_0}} when $\Delta K$ is {{ΔK_0}}, with a Paris exponent of {{m}}.
  How many cycles does $\alpha$ take to go from {{α_1}} to {{α_2}}, if the stress range is (a) {{Δσ_a}}, (b) {{Δσ_b}}?
assumptions:
  - Paris's law holds throughout, with no threshold and no instability.
  - Mc is a million cycles.
givens:
  W: 20 mm
  Y_0: {value: 0.84, meaning: geometry factor of a short crack, aliases: [γ_0]}
  α_1: {value: 0.25, aliases: [a_1]}
  α_2: {value: 0.75, aliases: [a_2]}
  rate_0: {value: 1 mm/Mc, meaning: growth rate at the reference point}
  ΔK_0: {value: 6 MPa √m, meaning: range of stress intensity at the reference point, aliases: [K_I0]}
  m: 4
  Δσ_a: {value: 40 MPa, meaning: first stress range, aliases: [Δσ_1]}
  Δσ_b: {value: 20 MPa, meaning: second stress range, aliases: [Δσ_2]}
equations:
  - Y(α) = Y_0/(1 - α)
laws:
  - paris-rate: {rate: rate_0, ΔK: ΔK_0}
  - paris-varying: {Δσ: Δσ_a, N_f: N_a}
  - paris-varying: {Δσ: Δσ_b, N_f: N_b}
unknowns:
  N_a: {meaning: life at the first stress range, aliases: [N_1, N_40]}
  N_b: {meaning: life at the second stress range, aliases: [N_2, N_20]}
ask:
  - {find: N_a in Mc, part: a}
  - {find: N_b in Mc, part: b}
