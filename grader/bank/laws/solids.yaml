# Stresses in simple members.
format: 1
laws:
  thin-cylinder:
    title: Hoop stress in a thin-walled cylinder
    symbols: &vessel
      p: {unit: MPa, meaning: internal pressure, aliases: [P]}
      D: {unit: m, meaning: diameter, aliases: [d]}
      r: {unit: m, meaning: radius, aliases: [R]}
      t: {unit: mm, meaning: wall thickness}
      σ: {unit: MPa, meaning: hoop stress, aliases: [σ_h, σ_θ, σ_hoop, σ_H]}
    equations:
      - r = D/2
      - σ = p r/t
    valid: &thin
      - when: r ≥ 10 t
        message: A wall is thin if the radius is at least ten times its thickness, but here they are {{r}} and {{t}}.
    confusions: &diameter
      - rule: diameter-for-radius
        quantity: r
        instead: 2 r
        message: The diameter was used where the radius belongs.

  thin-cylinder-axial:
    title: Axial stress in a closed thin-walled cylinder
    symbols:
      <<: *vessel
      σ: {unit: MPa, meaning: axial stress, aliases: [σ_l, σ_L, σ_z]}
    equations: &half
      - r = D/2
      - σ = p r/(2 t)
    valid: *thin
    confusions: *diameter

  thin-sphere:
    title: Stress in a thin-walled sphere
    symbols:
      <<: *vessel
      σ: {unit: MPa, meaning: stress in the wall}
    equations: *half
    valid: *thin
    confusions: *diameter

  bending:
    title: Greatest bending stress
    symbols:
      σ: {unit: MPa, meaning: greatest bending stress, aliases: [σ_max, σ_b]}
      M: {unit: N·m, meaning: bending moment, aliases: [M_max]}
      c: &fibre {unit: mm, meaning: distance from the neutral axis to the surface, aliases: [y, y_max]}
      I: &moment {unit: mm^4, meaning: second moment of area, aliases: [I_x, I_z]}
    equations: σ = M c/I

  round-section:
    title: Solid round section in bending
    symbols:
      d: {unit: mm, meaning: diameter, aliases: [D]}
      c: {<<: *fibre, aliases: [y, r, R]}
      I: *moment
    equations:
      - c = d/2
      - I = π d^4/64
    confusions:
      - rule: diameter-for-radius
        quantity: c
        instead: d
        message: The diameter was used where the radius belongs.
      - rule: diameter-for-radius
        quantity: I
        instead: π d^4/4
        message: The diameter was put into the formula that is written for the radius.

  rectangular-section:
    title: Rectangular section in bending
    symbols:
      b: {unit: mm, meaning: breadth, aliases: [B]}
      h: {unit: mm, meaning: depth, aliases: [d, H]}
      c: *fibre
      I: *moment
    equations:
      - c = h/2
      - I = b h^3/12

  torsion:
    title: Torsion of a solid round shaft
    symbols:
      T: &torque {unit: N·m, meaning: torque, aliases: [M_t]}
      d: {unit: mm, meaning: diameter, aliases: [D]}
      r: {unit: mm, meaning: radius, aliases: [c, R]}
      J: &polar {unit: mm^4, meaning: polar second moment of area, aliases: [I_p]}
      τ: {unit: MPa, meaning: greatest shear stress, aliases: [τ_max]}
    equations:
      - r = d/2
      - J = π d^4/32
      - τ = T r/J
    confusions:
      - rule: diameter-for-radius
        quantity: r
        instead: d
        message: The diameter was used where the radius belongs.
      - rule: diameter-for-radius
        quantity: J
        instead: π d^4/2
        message: The diameter was put into the formula that is written for the radius.

  twist:
    title: Angle of twist
    symbols:
      φ: {unit: °, meaning: angle of twist, aliases: [θ]}
      T: *torque
      L: {unit: m, meaning: length, aliases: [l]}
      G: {unit: GPa, meaning: shear modulus}
      J: *polar
    equations: φ = T L/(G J)

  thermal-strain:
    title: Strain from a change of temperature
    symbols:
      ε: {unit: 1, meaning: thermal strain, aliases: [Δε, ε_th, Δε_th, ε_T]}
      α: {unit: 1/K, meaning: coefficient of thermal expansion}
      ΔT: {unit: K, meaning: change of temperature}
    equations: ε = α ΔT
