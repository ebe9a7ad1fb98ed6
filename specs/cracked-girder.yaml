# A crack in the flange of a crane girder, under four weeks of measured stress ranges.
fracreport: 1

document:
  title: Continued use of a cracked crane girder
  number: EX-024
  revision: A
  date: 2027-01-02
  scope: Whether the girder may stay in use until its repair in three years, and by what date to inspect it.

material:
  name: S355J2
  temperature: 5 °C
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  youngs_modulus: 206 GPa
  yielding: discontinuous

toughness:
  ctod: 0.3 mm
  temperature: 0 °C
  specimen_thickness: 30 mm

component:
  type: centre-surface
  solutions: finite-element
  width: 450 mm
  thickness: 30 mm
  crack_length: 18 mm
  crack_depth: 3 mm
  ends: restrained

weld:
  attachment_length: 30 mm

load:
  membrane_stress: 120 MPa      # the peak
  spectrum: {file: cracked-girder.csv, duration: 28 days}

factors:
  load: 1.2
  range: 1.1
  toughness: 1.1
  life: 2

inspection:
  date: 2026-11-16
  depth_tolerance: 0.5 mm
  length_tolerance: 2 mm
  detectable_depth: 1.5 mm
  longest_interval: 2 years
  previous: {date: 2025-11-10, crack_depth: 2.8 mm}

assessments:
  - id: life
    title: Remaining life
    method: fatigue-life
    law: simplified-air
    threshold: none
    residual_stress: as-welded
    required_life: 3 years
