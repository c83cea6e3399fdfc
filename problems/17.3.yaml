format: 1
title: Thermal fatigue from fast shut-downs
statement: |
  In a fast shut-down, the surface of a thick stainless steel part cools from {{T_2}} to {{T_1}} while its bulk stays
  hot. The steel expands by {{α}} and yields at a strain of {{ε_y}}. Its low-cycle life follows
  $N_f^{ {{β}} }\,\Delta\varepsilon^{pl} = {{C}}$. How many fast shut-downs can it stand?
assumptions:
  - The bulk holds the surface fully, so all the thermal strain becomes mechanical strain.
  - The plastic strain range is the thermal strain less the yield strain, and each shut-down is one cycle.
givens:
  T_2: {value: 600 °C, meaning: temperature in service, aliases: [T_h, T_hot]}
  T_1: {value: 400 °C, meaning: temperature after a shut-down, aliases: [T_c, T_cold]}
  α: 1.2e-5 /K
  ε_y: {value: 0.4e-3, meaning: yield strain, aliases: [Δε_y, Δε_el, ε_el, Δε_e]}
  β: 0.5
  C: 0.2
equations:
  - ΔT = T_2 - T_1
  - Δε_pl = Δε - ε_y
laws:
  - thermal-strain: {ε: Δε}
  - coffin-manson
ask: N_f in cycles
vary:
  T_2: 540 to 650 step 10
  T_1: 350 to 420 step 10
