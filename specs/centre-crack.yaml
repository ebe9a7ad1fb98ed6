# The wide plate of ISO 27306:2016, D.3.1, under a service stress, at each level of the correction.
fracreport: 1

document:
  title: Centre crack in a wide plate of SM490YB
  number: EX-001
  revision: A
  date: 2026-12-20
  scope: >-
    Whether a 50 mm through crack is acceptable at -100 °C under 300 MPa, and how much of the
    margin comes from correcting the toughness for loss of constraint.
  assumptions:
    - Young's modulus and the width are inferred from the results that ISO 27306 prints.

material:
  name: SM490YB
  temperature: -100 °C
  yield_strength: 530 MPa
  tensile_strength: 646 MPa
  youngs_modulus: 206 GPa
  yielding: discontinuous
  luders_strain: 2 %

toughness:
  ctod: 0.068 mm
  mean_ctod: 0.11 mm
  specimen_thickness: 25 mm

component: {type: centre-through, width: 250 mm, thickness: 25 mm, crack_length: 50 mm}
load: {membrane_stress: 300 MPa}

assessments:
  - id: no-correction
    title: Without a correction for constraint
    method: fad
    find: [critical-load, required-toughness]
  - id: level-2
    title: Corrected at level II
    method: fad
    constraint: {level: 2, beta0: 0.074}        # Figure 9 at m = 20 and R_Y = 0.82
    find: [critical-load]
  - id: level-3
    title: Corrected at level III
    method: fad
    constraint: {level: 3, m: 36, beta0: 0.040} # Figure 9 at m = 36
