fracreport: 1

document:
  title: Wide plates with a centre surface crack (ISO 27306:2016, D.3.3)
  assumptions:
    - Young's modulus is not printed; 206 GPa with ν = 0.3 reproduces the printed toughness.
    - The width is taken as 250 mm, as in D.3.1; with it the printed K is reproduced.
    - β at levels II and III came from the standard's finite-element analysis, and is an input.

material:
  name: SM490YB
  temperature: -100 °C
  yield_strength: 530 MPa
  tensile_strength: 646 MPa
  youngs_modulus: 206 GPa
  poissons_ratio: 0.3
  yielding: discontinuous
  luders_strain: 0.020

toughness: {ctod: 0.068 mm, mean_ctod: 0.11 mm, specimen_thickness: 25 mm}

component:
  type: centre-surface
  width: 250 mm
  thickness: 25 mm
  crack_length: 47 mm
  crack_depth: 9 mm
  reference_stress: net-section

load: {net_stress: 511 MPa}

cases:
  - {name: US-1}
  - {name: US-2, load: {net_stress: 528 MPa}}
  - {name: US-3, load: {net_stress: 515 MPa}}
  # The same test with the other statistics of the toughness, for K_mat and δ_WP,cr.
  - {name: lowest, toughness: {ctod: 0.027 mm}}
  - {name: mean, toughness: {ctod: 0.11 mm}}
  - {name: highest, toughness: {ctod: 0.37 mm}}

assessments:
  - {id: no-correction, method: fad}
  - {id: level-1, method: fad, constraint: {level: 1}}
  - {id: level-2, method: fad, constraint: {level: 2, beta: 0.123}}
  - {id: level-3, method: fad, constraint: {level: 3, m: 36, beta: 0.078}}

waivers:
  constraint-crack-depth: The standard's own example applies level I at a/t = 0.36.
