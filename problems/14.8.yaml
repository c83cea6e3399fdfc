format: 1
title: Crack length in 7075-T6 after a set number of cycles
statement: |
  In the aluminium alloy 7075-T6, a fatigue crack grows at {{rate_1}} when $\Delta K$ is {{ΔK_1}}, and at {{rate_2}}
  when it is {{ΔK_2}}. A part has an edge crack {{a_0}} deep, with $Y = {{Y}}$. It is loaded so that $\Delta K$ is
  {{ΔK_0}} at first. How long is the crack after {{N}}?
assumptions:
  - The two growth rates were read from a figure that we lack.
  - Paris's law holds throughout, on the straight line through those two points on log axes.
  - The stress range and the geometry factor stay constant.
givens:
  ΔK_1: 14 MPa √m
  rate_1: 1e-6 m/cycle
  ΔK_2: 52 MPa √m
  rate_2: 1e-4 m/cycle
  a_0: 0.2 mm
  ΔK_0: {value: 10 MPa √m, meaning: range of stress intensity at first, aliases: [ΔK_i]}
  Y: 1.12
  N: 1e5 cycles
laws:
  - paris-two-points
  - stress-intensity-range: {ΔK: ΔK_0, a: a_0}
  - paris: {N_f: N}
ask: a_f in mm
