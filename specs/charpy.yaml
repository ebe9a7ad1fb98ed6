# A vessel for which only the mill certificate is known.
fracreport: 1

document:
  title: Lowest service temperature of an air receiver
  number: EX-014
  revision: A
  date: 2026-12-20
  scope: How cold the receiver may be at its working pressure, with a crack in the plate of its shell.

material:
  name: P355N
  temperature: -10 °C
  yield_strength: 345 MPa
  tensile_strength: 490 MPa
  youngs_modulus: 207 GPa
  yielding: discontinuous

toughness:
  charpy:
    energy: [48 J, 41 J, 55 J]
    temperature: -20 °C

component:
  type: axial-surface
  solutions: finite-element
  outer_diameter: 1600 mm
  thickness: 30 mm
  side: inside
  crack_length: 60 mm
  crack_depth: 11 mm

load:
  pressure: 75 bar

assessments:
  - id: shell
    method: fad
    find: [critical-temperature]
