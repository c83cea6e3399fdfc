# yaml-language-server: $schema=../.schemas/spec.schema.json
# A spec holds no answers: `grader solve water-tank` derives them. Copy this file to start another problem.
format: 1
title: Heat lost from a water tank
statement: |
  A hot-water tank is a cylinder {{d}} across and {{h}} tall. A thin jacket rated at {{R}} covers its side
  (1 tog is 0.1 m²·K/W). The water is at {{T_w}} and the room at {{T_r}}.
  Find (a) the rate at which heat is lost, and (b) the energy lost in {{t}}.
assumptions:
  - No heat is lost through the top or the bottom.
givens:
  d: 0.45 m
  h: 1.2 m
  R: 8 tog  # this bank's own unit, from units.yaml
  T_w: 60 °C
  T_r: 18 °C
  t: 24 h
laws:
  - jacketed-cylinder  # this bank's own law, from laws.yaml
equations:
  - ΔT = T_w - T_r
  - E = Q t
ask:
  - {find: Q in W, part: a}
  - {find: E in kWh, part: b}
vary:  # each student can have other numbers: `grader solve water-tank --variant s123`
  h: 0.9 to 1.5
  R: [6, 8, 12]
  T_w: 55 to 70 step 5
