# Stress-life and strain-life. A range is from valley to peak, an amplitude is half of it, and a cycle is two reversals.
format: 1
laws:
  basquin:
    title: Basquin's law, by stress range
    symbols:
      Δσ: {unit: MPa, meaning: stress range, aliases: [ΔS, S, σ, σ_r]}
      N_f: &life {unit: cycles, meaning: cycles to failure, aliases: [N, life, Nf]}
      α: &exponent {unit: 1, meaning: Basquin exponent, aliases: [a, b], plausible: 0.005 to 1}
      C: &constant {unit: MPa, meaning: Basquin constant, aliases: [C_1, c, A]}
    equations: Δσ N_f^α = C
    confusions:
      - rule: amplitude-for-range
        quantity: Δσ
        instead: Δσ/2
        message: The stress amplitude was used where this form of Basquin's law needs the range.
      - rule: range-for-amplitude
        quantity: Δσ
        instead: 2 Δσ
        message: The stress range was doubled, as if it were an amplitude.
    plots:
      - &by-range
        title: S-N line
        x: &cycles {label: cycles to failure, log: true}
        y: {label: stress range, unit: MPa, log: true}
        curves: {label: Basquin's law, over: N, y: C/N^α}
        points: {label: in service, x: N_f, y: Δσ}

  basquin-two-points:
    title: Basquin's constants from two tests
    symbols:
      Δσ_1: {unit: MPa, meaning: stress range in the first test, aliases: [σ_1, S_1]}
      N_1: {unit: cycles, meaning: life in the first test, aliases: [N_f1]}
      Δσ_2: {unit: MPa, meaning: stress range in the second test, aliases: [σ_2, S_2]}
      N_2: {unit: cycles, meaning: life in the second test, aliases: [N_f2]}
      α: *exponent
      C: *constant
    equations:
      - α = ln(Δσ_1/Δσ_2)/ln(N_2/N_1)
      - C = Δσ_1 N_1^α
    general: C = Δσ_2 N_2^α
    confusions:
      - rule: log-for-division
        quantity: α
        instead: ln((Δσ_1/Δσ_2)/(N_2/N_1))
        message: &quotient The logarithm of a quotient was taken, where one logarithm should be divided by the other.
      - rule: log-for-division
        quantity: α
        instead: log((Δσ_1/Δσ_2)/(N_2/N_1))
        message: *quotient
      - rule: linear-slope-on-log-axes
        quantity: α
        instead: (Δσ_1 - Δσ_2)/(N_2 - N_1)
        message: The slope was taken from the values themselves, but the line is straight in their logarithms.
    plots:
      - <<: *by-range
        points:
          - {label: tests, x: N_1, y: Δσ_1}
          - {label: tests, x: N_2, y: Δσ_2}

  basquin-amplitude:
    title: Basquin's law, by stress amplitude and cycles
    symbols:
      σ_a: &amplitude {unit: MPa, meaning: stress amplitude, aliases: [S_a]}
      N_f: *life
      A: &intercept {unit: MPa, meaning: stress amplitude at one cycle}
      B: &slope {unit: 1, meaning: slope of the S-N line on log axes, plausible: -1 to -0.005}
    equations: σ_a = A N_f^B
    confusions:
      - &range
        rule: range-for-amplitude
        quantity: σ_a
        instead: 2 σ_a
        message: The stress range was used where the amplitude belongs.
      - rule: linear-slope-on-log-axes
        quantity: B
        instead: (σ_a - A)/(N_f - 1)
        message: The slope was taken from the values themselves, but the line is straight in their logarithms.
    plots:
      - &by-amplitude
        title: S-N line, by amplitude
        x: *cycles
        y: {label: stress amplitude, unit: MPa, log: true}
        curves: {label: line through two points, over: N, y: A N^B}
        points:
          - {label: points on the line, x: 1, y: A}
          - {label: points on the line, x: N_f, y: σ_a}

  basquin-fit:
    title: Basquin's constants by least squares, with life dependent
    symbols:
      σ_a: *amplitude
      N_f: *life
      σ_ref: {unit: MPa, meaning: the unit of stress in the logarithms, default: 1 MPa}
      x: {unit: 1, meaning: logarithm of the stress amplitude}
      y: {unit: 1, meaning: logarithm of the life}
      m: {unit: 1, meaning: slope of the fit, aliases: [slope]}
      c: {unit: 1, meaning: intercept of the fit, aliases: [intercept]}
      A: *intercept
      B: *slope
    equations:
      - x = log(σ_a/σ_ref)
      - y = log(N_f)
      - B = 1/m
      - A = σ_ref × 10^(-c B)
    procedure: {name: least-squares, inputs: [x, y], outputs: [m, c]}
    confusions: *range
    plots:
      - <<: *by-amplitude
        curves: {label: least squares, over: N, y: A N^B}
        points: {label: tests, x: N_f, y: σ_a}

  basquin-constants:
    title: From constants for cycles to constants for reversals
    symbols:
      A: *intercept
      B: *slope
      σ'_f: &strength {unit: MPa, meaning: fatigue strength coefficient, aliases: [σ_f, S_f]}
      b: &strength-exponent {unit: 1, meaning: fatigue strength exponent, plausible: -1 to -0.005}
    equations:
      - b = B
      - σ'_f = A/2^b
    confusions:
      - rule: reversals-for-cycles
        quantity: σ'_f
        instead: A
        message: Cycles and reversals were taken to be the same, but a cycle is two reversals.

  basquin-reversals:
    title: Basquin's law, by stress amplitude and reversals
    symbols:
      σ_ar: &equivalent {unit: MPa, meaning: equivalent completely reversed amplitude, aliases: [σ_eq, S_ar, σ_e]}
      σ'_f: *strength
      b: *strength-exponent
      N_f: *life
    equations: σ_ar = σ'_f (2 N_f)^b
    confusions: &reversals
      - rule: reversals-for-cycles
        quantity: N_f
        instead: 2 N_f
        message: The number of reversals was taken for the number of cycles, which is half of it.
    plots:
      - title: S-N line, by equivalent amplitude
        x: *cycles
        y: {label: completely reversed amplitude, unit: MPa, log: true}
        curves: {label: Basquin's law, over: N, y: σ'_f (2 N)^b}
        points: {label: in service, x: N_f, y: σ_ar}

  stress-cycle:
    title: Amplitude and mean of a stress cycle
    symbols:
      σ_max: &peak {unit: MPa, meaning: greatest stress, aliases: [S_max]}
      σ_min: &valley {unit: MPa, meaning: least stress, aliases: [S_min]}
      σ_a: *amplitude
      σ_m: &mean {unit: MPa, meaning: mean stress, aliases: [S_m, σ_mean]}
    equations:
      - σ_a = (σ_max - σ_min)/2
      - σ_m = (σ_max + σ_min)/2
    confusions: *range

  swt:
    title: Mean stress by Smith, Watson and Topper
    symbols: {σ_ar: *equivalent, σ_max: *peak, σ_a: *amplitude}
    equations: σ_ar = √(σ_max σ_a)
    valid:
      - when: σ_max > 0
        message: The SWT equation needs a tensile greatest stress, but here that is {{σ_max}}.
    confusions: &mean-stress
      - rule: mean-stress-ignored
        quantity: σ_ar
        instead: σ_a
        message: The stress amplitude was used as it stands, with no allowance for the mean stress.
      - *range

  morrow:
    title: Mean stress by Morrow
    symbols: {σ_ar: *equivalent, σ_a: *amplitude, σ_m: *mean, σ'_f: *strength}
    equations: σ_ar = σ_a/(1 - σ_m/σ'_f)
    valid:
      - when: σ_m < σ'_f
        message: Morrow's equation needs a mean stress below {{σ'_f}}, but here that is {{σ_m}}.
    confusions: *mean-stress

  goodman:
    title: Mean stress by Goodman
    symbols:
      σ_ar: *equivalent
      σ_a: *amplitude
      σ_m: *mean
      σ_u: {unit: MPa, meaning: ultimate tensile strength, aliases: [σ_TS, σ_UTS, S_u, S_ut, UTS]}
    equations: σ_ar = σ_a/(1 - σ_m/σ_u)
    valid:
      - when: σ_m < σ_u
        message: Goodman's equation needs a mean stress below {{σ_u}}, but here that is {{σ_m}}.
    confusions: *mean-stress

  safety-factors:
    title: Safety factors in life and in stress
    symbols:
      N_f: *life
      N_s: {unit: cycles, meaning: cycles wanted in service, aliases: [N, N̂, N_d]}
      b: *strength-exponent
      X_N: {unit: 1, meaning: safety factor in life, aliases: [x_N, X_n, x_n, XN]}
      X_S: {unit: 1, meaning: safety factor in stress, aliases: [x_S, X_s, x_s, X_σ, XS]}
    equations:
      - X_N = N_f/N_s
      - X_S = X_N^(-b)

  rainflow:
    title: Rainflow counting of a repeating history
    symbols:
      σ: {unit: MPa, meaning: "stress history, one repetition"}
      σ_min: *valley
      σ_max: *peak
      N_j: &applied {unit: cycles, meaning: cycles of each kind in one repetition, aliases: [n_j, n_i, n]}
    procedure: {name: rainflow, inputs: [σ], outputs: [σ_min, σ_max, N_j]}

  palmgren-miner:
    title: The Palmgren-Miner rule
    symbols:
      N_j: *applied
      N_fj: {unit: cycles, meaning: life at each kind of cycle, aliases: [N_f, N_fi]}
      D_j: {unit: 1, meaning: damage from each kind of cycle, aliases: [D_i]}
      D: {unit: 1, meaning: damage in one repetition, aliases: [Σ, damage]}
      B_f: {unit: 1, meaning: repetitions to failure, aliases: [B, repetitions]}
    equations:
      - D_j = N_j/N_fj
      - D = ∑ D_j
      - B_f = 1/D

  coffin-manson:
    title: The Coffin-Manson law, by plastic strain range
    symbols:
      Δε_pl: {unit: 1, meaning: plastic strain range, aliases: ["Δε^{pl}", Δε_p, ε_pl, ε_p], plausible: 0 to 2}
      N_f: *life
      β: {unit: 1, meaning: Coffin-Manson exponent, aliases: [b]}
      C: {unit: 1, meaning: Coffin-Manson constant, aliases: [C_2]}
    equations: Δε_pl N_f^β = C
    confusions:
      - rule: amplitude-for-range
        quantity: Δε_pl
        instead: Δε_pl/2
        message: The plastic strain amplitude was used where this form of the law needs the range.
    plots:
      - title: Strain-life line
        x: *cycles
        y: {label: plastic strain range, log: true}
        curves: {label: Coffin-Manson law, over: N, y: C/N^β}
        points: {label: in service, x: N_f, y: Δε_pl}

  strain-life:
    title: Basquin and Coffin-Manson together, by total strain amplitude
    symbols:
      ε_a: {unit: 1, meaning: total strain amplitude}
      σ'_f: *strength
      E: {unit: GPa, meaning: Young's modulus}
      b: *strength-exponent
      ε'_f: {unit: 1, meaning: fatigue ductility coefficient, aliases: [ε_f]}
      c: {unit: 1, meaning: fatigue ductility exponent}
      N_f: {<<: *life, where: N_f > 0}
    equations: ε_a = (σ'_f/E) (2 N_f)^b + ε'_f (2 N_f)^c
    confusions: *reversals
