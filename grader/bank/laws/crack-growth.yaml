# Paris's law, da/dN = C ΔK^m. ΔK and Δσ are ranges, from valley to peak.
format: 1
laws:
  paris-rate:
    title: Paris's law at one stress intensity
    symbols:
      rate: &rate {unit: m/cycle, meaning: crack growth rate, aliases: [da/dN, dadN], plausible: 0 to 1 mm/cycle}
      C: &coefficient {unit: "m/cycle/(MPa √m)^{{m}}", meaning: Paris coefficient, aliases: [A, c]}
      m: &exponent {unit: 1, meaning: Paris exponent, aliases: [n], plausible: 1 to 50}
      ΔK: {unit: MPa √m, meaning: range of stress intensity, aliases: [Δk, ΔK_I]}
    equations: rate = C ΔK^m
    general: da/dN = C ΔK^m
    plots:
      - &growth-rate
        title: Crack growth rate
        x: {label: ΔK, unit: MPa √m, log: true}
        y: {label: da/dN, unit: m/cycle, log: true}
        curves: {label: Paris's law, over: K, y: C K^m}
        points: {label: this problem, x: ΔK, y: rate}

  paris-two-points:
    title: Paris's constants from two points
    symbols:
      ΔK_1: {unit: MPa √m, meaning: range of stress intensity at the first point, aliases: [K_1]}
      ΔK_2: {unit: MPa √m, meaning: range of stress intensity at the second point, aliases: [K_2]}
      rate_1: {<<: *rate, meaning: growth rate at the first point, aliases: [r_1]}
      rate_2: {<<: *rate, meaning: growth rate at the second point, aliases: [r_2]}
      m: *exponent
      C: *coefficient
    equations:
      - m = ln(rate_2/rate_1)/ln(ΔK_2/ΔK_1)
      - C = rate_1/ΔK_1^m
    general:
      - rate_2 = C ΔK_2^m
      - da/dN = C ΔK^m
    confusions:
      - rule: linear-slope-on-log-axes
        quantity: m
        instead: (rate_2 - rate_1)/(ΔK_2 - ΔK_1)
        message: The slope was taken from the values themselves, but the line is straight in their logarithms.
      - rule: log-for-division
        quantity: m
        instead: ln((rate_2/rate_1)/(ΔK_2/ΔK_1))
        message: The logarithm of a quotient was taken, where one logarithm should be divided by the other.
      - rule: log-for-division
        quantity: m
        instead: ln(rate_2/rate_1 - ΔK_2/ΔK_1)
        message: The logarithm of a difference was taken, where one logarithm should be divided by the other.
    plots:
      - <<: *growth-rate
        points:
          - {label: test data, x: ΔK_1, y: rate_1}
          - {label: test data, x: ΔK_2, y: rate_2}

  paris:
    title: Paris's law, integrated with a constant geometry factor
    symbols:
      C: *coefficient
      m: *exponent
      Y: {unit: 1, meaning: geometry factor, aliases: [F, γ], default: 1}
      Δσ: &range {unit: MPa, meaning: stress range, aliases: [ΔS, σ_r]}
      a_0: &initial {unit: mm, meaning: initial crack length, aliases: [a_i, a_o, a_1, c_0, c_i, ai], where: a_0 > 0}
      a_f: &final {unit: mm, meaning: final crack length, aliases: [a_2, c_f, af], where: a_f > 0}
      N_f: &cycles {unit: cycles, meaning: cycles of growth, aliases: [N, ΔN, ΔN_12, N_if, life, Nf]}
    equations:
      - cases:
          m = 2: N_f = ln(a_f/a_0)/(C (Y Δσ)^2 π)
          otherwise: N_f = (a_f^(1 - m/2) - a_0^(1 - m/2))/(C (Y Δσ √π)^m (1 - m/2))
    general:
      - da/dN = C ΔK^m
      - ΔK = Y Δσ √(π a)
      - N_f = ∫_{a_0}^{a_f} 1/(C (Y Δσ √(π a))^m) da
    valid:
      - &grows
        when: a_f > a_0
        message: A crack can only grow, but this one would go from {{a_0}} to {{a_f}}.
    no_answer:
      a_f:
        limit: N_∞
        meaning: cycles at which the crack grows without bound
        unit: cycles
        equation: N_∞ = a_0^(1 - m/2)/(C (Y Δσ √π)^m (m/2 - 1))
        when: 0 < N_∞ ≤ N_f
        message: The crack grows without bound after {{N_∞}}, so it never sees {{N_f}}.
    confusions:
      - &amplitude
        rule: amplitude-for-range
        quantity: Δσ
        instead: Δσ/2
        message: The stress amplitude was used where Paris's law needs the range.
      - rule: geometry-factor-omitted
        quantity: Y
        instead: 1
        message: The geometry factor was left out of the stress intensity.
    plots:
      - &crack-length
        title: Crack length against cycles
        x: {label: cycles}
        y: {label: crack length, unit: mm}
        curves:
          label: growth at {{Δσ}}
          over: s
          from: a_0
          to: [a_f, 100 a_0]
          x: ∫_{a_0}^{s} 1/(C (Y Δσ √(π a))^m) da
          y: s
      - <<: *growth-rate
        points:
          - {label: start and end of growth, x: Y Δσ √(π a_0), y: C (Y Δσ √(π a_0))^m}
          - {label: start and end of growth, x: Y Δσ √(π a_f), y: C (Y Δσ √(π a_f))^m}

  paris-varying:
    title: Paris's law, integrated with a geometry factor that varies
    symbols:
      C: *coefficient
      m: *exponent
      Y: {function: true, meaning: geometry factor at a given a/W}
      Δσ: *range
      W: {unit: mm, meaning: width, aliases: [w]}
      α_1: {unit: 1, meaning: initial crack length over width, aliases: [α_0, α_i], where: 0 < α_1 < α_2}
      α_2: {unit: 1, meaning: final crack length over width, aliases: [α_f], where: α_1 < α_2 < 1}
      a_0: {<<: *initial, aliases: [a_i, a_o, a_1]}
      a_f: {<<: *final, aliases: [a_2]}
      I: {unit: 1, meaning: growth integral}
      N_f: *cycles
    equations:
      - a_0 = α_1 W
      - I = ∫_{α_1}^{α_2} (Y(α) √α)^(-m) dα
      - N_f = W I/(C (Δσ √(π W))^m)
      - a_f = α_2 W
    general:
      - da/dN = C ΔK^m
      - ΔK = Y Δσ √(π a)
      - α = a/W
    valid: *grows
    no_answer:
      α_2:
        limit: N_W
        meaning: cycles at which the crack crosses the whole width
        unit: cycles
        equation: N_W = W/(C (Δσ √(π W))^m) × ∫_{α_1}^{1} (Y(α) √α)^(-m) dα
        when: N_W ≤ N_f
        message: The crack crosses the whole width after {{N_W}}, so it never sees {{N_f}}.
    confusions:
      - *amplitude
      - rule: geometry-factor-omitted
        quantity: I
        instead: ∫_{α_1}^{α_2} (√α)^(-m) dα
        message: The geometry factor was left out of the stress intensity.
    plots:
      - <<: *crack-length
        curves:
          label: growth at {{Δσ}}
          over: s
          from: α_1
          to: [α_2, 0.99]
          x: W/(C (Δσ √(π W))^m) × ∫_{α_1}^{s} (Y(α) √α)^(-m) dα
          y: s W
      - <<: *growth-rate
        points:
          - {label: start and end of growth, x: Y(α_1) Δσ √(π a_0), y: C (Y(α_1) Δσ √(π a_0))^m}
          - {label: start and end of growth, x: Y(α_2) Δσ √(π a_f), y: C (Y(α_2) Δσ √(π a_f))^m}
