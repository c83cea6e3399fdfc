format: 1
title: Life of an aluminium alloy by Basquin's law
statement: |
  An aluminium alloy is tested about a mean stress of zero. It fails after {{N_1}} at a stress range of {{Δσ_1}}, and
  after {{N_2}} at {{Δσ_2}}. It follows $\Delta\sigma\,N_f^{\,a} = C$, where $a$ and $C$ are constants. Find its life
  $N_f$ at a stress range of {{Δσ}}.
assumptions:
  - The law holds beyond the lives that were tested, so there is no endurance limit.
givens:
  Δσ_1: 280 MPa
  N_1: 1e5 cycles
  Δσ_2: 200 MPa
  N_2: 1e7 cycles
  Δσ: {value: 150 MPa, aliases: [Δσ_3]}
laws:
  - basquin-two-points: {α: a}
  - basquin: {α: a}
unknowns:
  N_f: {aliases: [N_3, N_f3]}
ask: N_f in cycles
vary:
  Δσ_1: 260 to 320 step 10
  Δσ_2: 190 to 220 step 5
  Δσ: 140 to 175 step 5
