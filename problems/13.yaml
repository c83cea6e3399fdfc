format: 1
title: Crack growth in a rotating shaft
statement: |
  A round shaft of diameter {{d}} turns at {{n}} under a bending moment of {{M}}. It has a surface crack with
  $\alpha = a/W = {{α_1}}$, where $W$ is the diameter. The geometry factor is
  $Y = \dfrac{1.12 + \alpha(2.62\alpha - 1.59)}{1 - 0.7\alpha}$. Cracks in this steel grow at {{rate_0}} when
  $\Delta K$ is {{ΔK_0}}, with a Paris exponent of {{m}}. How deep is the crack after {{t}}?
assumptions:
  - Each revolution is one cycle, and Mc is a million cycles.
  - The crack is closed in compression, so the stress range is the greatest bending stress.
  - The geometry factor for an edge crack in a bar in bending serves for the round section.
givens:
  d: {value: 50 mm, aliases: [b]}
  M: 200 N·m
  n: {value: 3000 rev/min, meaning: speed of rotation}
  t: {value: 100 h, meaning: running time}
  α_1: {value: 0.002, aliases: [a_1]}
  rate_0: {value: 1 mm/Mc, meaning: growth rate at the reference point}
  ΔK_0: {value: 1.6 MPa √m, meaning: range of stress intensity at the reference point, aliases: [K_I0]}
  m: 2.7
equations:
  - Y(α) = (1.12 + α (2.62 α - 1.59))/(1 - 0.7 α)
  - W = d
  - N = n t
  - Δσ = σ
  - K_I = Y(α_2) σ √(π a_f)
laws:
  - round-section
  - bending
  - paris-rate: {rate: rate_0, ΔK: ΔK_0}
  - paris-varying: {N_f: N, I: I_α}
unknowns:
  N: Mc
  α_2: {aliases: [a_2]}
  a_f: {aliases: [a]}
  K_I: {unit: MPa √m, meaning: greatest stress intensity at the end, aliases: [K]}
ask: a_f in mm
