fracreport: 1

document:
  title: The four reference cracks (ISO 27306:2016, Table C.1)
  assumptions:
    - >-
      Table C.1 gives no plate. It is taken as 25 mm thick, as in Formulae (5) and (6), and 100 m
      stands for an infinite width. The steel and the stress do not affect the comparison.

material:
  name: SM490YB
  temperature: -100 °C
  yield_strength: 530 MPa
  tensile_strength: 646 MPa
  youngs_modulus: 206 GPa
  poissons_ratio: 0.3
  yielding: discontinuous
  luders_strain: 0.020

toughness: {ctod: 0.068 mm, specimen_thickness: 25 mm}
component: {width: 100 m, thickness: 25 mm}
load: {membrane_stress: 100 MPa}

# The standard's length of an edge crack is twice that of one crack.
cases:
  - {name: CSCP, component: {type: centre-surface, crack_length: 40 mm, crack_depth: 6 mm}}
  - {name: ESCP, component: {type: double-edge-surface, crack_length: 15 mm, crack_depth: 6 mm}}
  - {name: CTCP, component: {type: centre-through, crack_length: 13.8 mm}}
  - {name: ETCP, component: {type: double-edge-through, crack_length: 5.5 mm}}

# With a correction for constraint, K is that of the deepest point, as in the standard.
assessments:
  - {id: level-1, method: fad, constraint: {level: 1}}
