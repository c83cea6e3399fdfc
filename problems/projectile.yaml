format: 1
title: A stone thrown from a cliff
statement: |
  A stone is thrown at {{v_0}}, {{θ}} above the horizontal, from {{h}} above the sea. Take $g = {{g}}$. Find
  (a) how long it is in the air, and (b) how far out it lands.
assumptions:
  - Air resistance is negligible.
givens:
  v_0: {value: 18 m/s, meaning: speed of the throw, aliases: [v, u]}
  θ: {value: 35°, meaning: angle of the throw}
  h: {value: 24 m, meaning: height above the sea, aliases: [y_0, H]}
  g: {value: 9.81 m/s^2, meaning: acceleration of gravity}
equations:
  - v_x = v_0 cos(θ)
  - v_y = v_0 sin(θ)
  - h + v_y t - g t^2/2 = 0
  - x = v_x t
unknowns:
  v_x: {meaning: horizontal speed, aliases: [v_0x, u_x]}
  v_y: {meaning: upward speed at first, aliases: [v_0y, u_y]}
  t: {meaning: time in the air, aliases: [T], where: t > 0}
  x: {meaning: distance out, aliases: [R, d]}
ask:
  - {find: t in s, part: a}
  - {find: x in m, part: b}
vary:
  v_0: 12 to 24
  θ: [20, 25, 30, 35, 40, 50, 55]
  h: 15 to 40
