format: 1
title: Life of a cracked bar up to fracture
statement: |
  A bar of width $W = {{W}}$ has an edge crack with $\alpha = a/W = {{α_1}}$, and the geometry factor
  $Y = {{Y_0}}/(1 - \alpha)$. The stress cycles between zero and {{Δσ}}. Cracks grow at {{rate_0}} when $\Delta K$ is
  {{ΔK_0}}, with a Paris exponent of {{m}}, and the toughness is {{K_Ic}}. Find the critical crack size, and the number
  of cycles to reach it.
assumptions:
  - The plain Paris law holds right up to the critical size.
  - The bar fails by elastic instability alone; plastic collapse is not considered.
  - Mc is a million cycles.
givens:
  W: 20 mm
  Y_0: {value: 0.84, meaning: geometry factor of a short crack, aliases: [γ_0]}
  α_1: {value: 0.25, aliases: [a_1]}
  rate_0: {value: 1 mm/Mc, meaning: growth rate at the reference point}
  ΔK_0: {value: 6 MPa √m, meaning: range of stress intensity at the reference point, aliases: [K_I0]}
  m: 4
  Δσ: 40 MPa
  K_Ic: 60 MPa √m
equations:
  - Y(α) = Y_0/(1 - α)
  - σ_max = Δσ
laws:
  - critical-crack-varying: {K_c: K_Ic}
  - paris-rate: {rate: rate_0, ΔK: ΔK_0}
  - paris-varying: {α_2: α_c, a_f: a_c}
unknowns:
  α_c: {aliases: [a_c, a_2]}
ask:
  - {find: α_c, accept: a_c}
  - N_f in Mc
