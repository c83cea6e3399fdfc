# yaml-language-server: $schema=.schemas/laws.schema.json
# This bank's own laws. A law brings its units, its range and its usual mistakes to each spec that names it.
format: 1
laws:
  jacketed-cylinder:
    title: Heat flow through a thin jacket on the side of a cylinder
    symbols:
      d: {unit: m, meaning: diameter, aliases: [D]}
      h: {unit: m, meaning: height, aliases: [H, L]}
      A: {unit: m^2, meaning: area of the side}
      R: {unit: m^2·K/W, meaning: thermal resistance of a unit of area}
      ΔT: {unit: K, meaning: difference of temperature across the jacket}
      Q: {unit: W, meaning: rate of heat loss, aliases: [P]}
    equations:
      - A = π d h
      - Q = A ΔT/R
    valid:
      - when: ΔT > 0
        message: Heat is lost only if the inside is the warmer, but here ΔT is {{ΔT}}.
    confusions:
      - rule: diameter-for-radius
        quantity: A
        instead: 2 π d h
        message: The diameter was used where the radius belongs.
