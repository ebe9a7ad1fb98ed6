# A flaw in the body of a pipe that is filled and emptied twice a day.
fracreport: 1

document:
  title: Remaining life of a pipe under pressure cycles
  number: EX-017
  revision: A
  date: 2026-12-20
  scope: Whether an axial flaw inside a seamless pipe lasts another 25 years.

material:
  name: L360
  temperature: 10 °C
  yield_strength: 360 MPa
  tensile_strength: 460 MPa
  youngs_modulus: 207 GPa
  yielding: continuous

toughness:
  k: 120 MPa√m
  temperature: 0 °C
  specimen_thickness: 16 mm

component:
  type: axial-surface
  solutions: finite-element
  outer_diameter: 406.4 mm
  thickness: 15.9 mm
  side: inside
  contents: other-gas           # a gas with no hydrogen in it
  crack_length: 30 mm
  crack_depth: 3 mm

load:
  pressure: 120 bar             # the peak
  pressure_range: 100 bar
  cycles_per_year: 730

assessments:
  - id: life
    method: fatigue-life
    law: simplified-air
    required_life: 25 years
