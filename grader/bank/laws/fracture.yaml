# Linear elastic fracture mechanics. `a` is an edge crack's depth, or half an inner crack's length.
format: 1
laws:
  half-crack:
    title: Half the length of an inner crack
    symbols:
      l: {unit: mm, meaning: whole length of the crack, aliases: [L, length]}
      a_0: {unit: mm, meaning: half-length of the crack, aliases: [a, a_i, c, c_0, c_i]}
    equations: a_0 = l/2
    confusions:
      - rule: full-for-half-crack
        quantity: a_0
        instead: l
        message: The crack's whole length 2a was used where its half-length a belongs.

  stress-intensity:
    title: Stress intensity factor
    symbols:
      K: {unit: MPa √m, meaning: stress intensity, aliases: [K_I]}
      Y: &factor {unit: 1, meaning: geometry factor, aliases: [F, γ], default: 1, plausible: 0.1 to 100}
      σ: {unit: MPa, meaning: stress, aliases: [S]}
      a: {unit: mm, meaning: crack length}
    equations: K = Y σ √(π a)
    confusions: &no-factor
      - rule: geometry-factor-omitted
        quantity: Y
        instead: 1
        message: The geometry factor was left out of the stress intensity.

  stress-intensity-range:
    title: Range of the stress intensity factor
    symbols:
      ΔK: {unit: MPa √m, meaning: range of stress intensity, aliases: [Δk, ΔK_I]}
      Y: *factor
      Δσ: {unit: MPa, meaning: stress range, aliases: [ΔS]}
      a: {unit: mm, meaning: crack length}
    equations: ΔK = Y Δσ √(π a)
    confusions: *no-factor

  critical-crack:
    title: Critical crack length
    symbols:
      K_c: &toughness
        {unit: MPa √m, meaning: fracture toughness, aliases: [K_C, K_Ic, K_IC, K_1c, Kc, KIc], plausible: 0.05 to 500 MPa √m}
      Y: *factor
      σ_max: {unit: MPa, meaning: greatest stress, aliases: [σ, S_max]}
      a_c: {unit: mm, meaning: critical crack length, aliases: [a_f, a_crit, a_cr, a_C, c_c, c_crit, ac]}
    equations: K_c = Y σ_max √(π a_c)
    general: K = Y σ_max √(π a)
    confusions: *no-factor

  critical-crack-varying:
    title: Critical crack length, with a geometry factor that varies
    symbols:
      K_c: *toughness
      Y: {function: true, meaning: geometry factor at a given a/W}
      σ_max: {unit: MPa, meaning: greatest stress, aliases: [σ, S_max]}
      W: {unit: mm, meaning: width, aliases: [w]}
      α_c: {unit: 1, meaning: critical crack length over width, aliases: [α_crit, α_cr], where: 0 < α_c < 1}
      a_c: {unit: mm, meaning: critical crack length, aliases: [a_f, a_crit, a_cr]}
    equations:
      - K_c = Y(α_c) σ_max √(π W α_c)
      - a_c = α_c W
    general: K = Y σ_max √(π a)
    confusions:
      - rule: geometry-factor-omitted
        quantity: α_c
        instead: (K_c/σ_max)^2/(π W)
        message: The geometry factor was left out of the stress intensity.

  compact-specimen:
    title: Compact tension specimen
    symbols:
      a: {unit: mm, meaning: crack length from the load line}
      W: {unit: mm, meaning: width from the load line, aliases: [w]}
      B: {unit: mm, meaning: thickness, aliases: [b, t]}
      ΔP: {unit: N, meaning: load range, aliases: [P, ΔF]}
      α: {unit: 1, meaning: crack length over width, where: 0 < α < 1}
      f: {unit: 1, meaning: geometry function, aliases: [F, Y, F_P]}
      ΔK: {unit: MPa √m, meaning: range of stress intensity, aliases: [K, K_I, Δk, ΔK_I]}
    equations:
      - α = a/W
      - f = (2 + α)/(1 - α)^(3/2) × (0.886 + 4.64 α - 13.32 α^2 + 14.72 α^3 - 5.60 α^4)
      - ΔK = f ΔP/(B √W)
    valid:
      - when: 0.2 ≤ α < 1
        message: The compact specimen's formula holds for a/W from 0.2 to 1, but here a/W is {{α}}.
    confusions:
      - rule: geometry-factor-omitted
        quantity: f
        instead: 1
        message: The specimen's geometry function was left out of the stress intensity.
      - rule: full-for-half-crack
        quantity: a
        instead: 2 a
        message: Twice the crack length was used where the crack length a belongs.
