# Heat, gases and flow in pipes. A temperature is absolute unless its name starts with Δ.
format: 1
laws:
  ideal-gas:
    title: The ideal gas law
    symbols:
      p: {unit: kPa, meaning: absolute pressure, aliases: [P]}
      V: {unit: m^3, meaning: volume}
      n: {unit: mol, meaning: amount of gas}
      R: {unit: J/(mol·K), meaning: gas constant, default: 8.314462618 J/(mol·K)}
      T: {unit: K, meaning: temperature}
    equations: p V = n R T
    valid:
      - when: T > 0
        message: An absolute temperature is above zero, but here it is {{T}}.
    confusions:
      - rule: celsius-for-kelvin
        quantity: T
        instead: T - 273.15 kelvin
        message: A temperature in °C was used where the gas law needs kelvin.

  wall-resistance:
    title: Thermal resistance of a plane layer
    symbols:
      R: {unit: K/W, meaning: thermal resistance}
      L: {unit: mm, meaning: thickness}
      k: {unit: W/(m·K), meaning: thermal conductivity, aliases: [λ]}
      A: {unit: m^2, meaning: area}
    equations: R = L/(k A)

  pipe-flow:
    title: Mean speed and Reynolds number in a round pipe
    symbols:
      Q: {unit: m^3/s, meaning: flow rate}
      D: &bore {unit: mm, meaning: bore, aliases: [d], where: D > 0}
      A: {unit: m^2, meaning: area of the bore}
      v: &speed {unit: m/s, meaning: mean speed, aliases: [V, u, U], where: v > 0}
      ρ: &density {unit: kg/m^3, meaning: density}
      μ: {unit: Pa·s, meaning: dynamic viscosity, aliases: [η]}
      Re: &reynolds {unit: 1, meaning: Reynolds number, aliases: [Re_D, N_R]}
    equations:
      - A = π D^2/4
      - v = Q/A
      - Re = ρ v D/μ
    confusions:
      - rule: diameter-for-radius
        quantity: A
        instead: π D^2
        message: The diameter was used where the radius belongs.

  colebrook:
    title: Darcy friction factor in turbulent flow
    symbols:
      f: &friction {unit: 1, meaning: Darcy friction factor, aliases: [λ, f_D], where: 0 < f < 10, plausible: 0.005 to 0.2}
      ε: {unit: mm, meaning: roughness, aliases: [k_s]}
      D: *bore
      Re: *reynolds
    equations: 1/√f = -2 log(ε/(3.7 D) + 2.51/(Re √f))
    valid:
      - when: Re ≥ 4000
        message: Colebrook's equation is for turbulent flow, with Re of 4000 or more, but here Re is {{Re}}.

  darcy-weisbach:
    title: Pressure lost to friction in a pipe
    symbols:
      Δp: {unit: kPa, meaning: pressure drop, aliases: [ΔP, Δp_f]}
      f: *friction
      L: {unit: m, meaning: length, aliases: [l]}
      D: *bore
      ρ: *density
      v: *speed
    equations: Δp = f L ρ v^2/(2 D)
