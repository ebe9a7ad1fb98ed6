# A crack at the toe of an attachment on a crane girder, under a year's counted stress ranges.
fracreport: 1

document:
  title: Remaining life of a crack at a weld toe
  number: EX-016
  revision: A
  date: 2026-12-20
  scope: Whether the crack can stay until the girder's overhaul in five years, and when to inspect it.

material:
  name: S355J2
  temperature: 0 °C
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  youngs_modulus: 206 GPa
  yielding: discontinuous

toughness:
  ctod: 0.25 mm
  temperature: -10 °C
  specimen_thickness: 25 mm

component:
  type: centre-surface
  solutions: finite-element
  width: 500 mm
  thickness: 25 mm
  crack_length: 12 mm
  crack_depth: 2 mm
  ends: restrained

weld:
  attachment_length: 40 mm

load:
  membrane_stress: 140 MPa      # the peak
  spectrum: {file: fatigue-toe.csv, duration: 1 year}

assessments:
  - id: life
    method: fatigue-life
    law: two-stage-air
    residual_stress: as-welded
    required_life: 5 years
    find: [initial-size]
