fracreport: 1

document:
  title: Wide plates with a centre through crack (ISO 27306:2016, D.3.1)
  assumptions:
    - Young's modulus is not printed; 206 GPa with ν = 0.3 reproduces the printed toughness.
    - The width, 250 mm, follows from 2a = 50 mm and 2a/W = 0.2.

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
component: {type: centre-through, width: 250 mm, thickness: 25 mm, crack_length: 50 mm}
load: {net_stress: 560 MPa}

cases:
  - {name: UT-1}
  - {name: UT-2, load: {net_stress: 534 MPa}}
  # At L_r = 1, K_r is the slope of the loading path.
  - {name: at-yield, load: {net_stress: 530 MPa}}
  # The same test with the other statistics of the toughness, for K_mat and δ_WP,cr.
  - {name: lowest, toughness: {ctod: 0.027 mm}}
  - {name: mean, toughness: {ctod: 0.11 mm}}
  - {name: highest, toughness: {ctod: 0.37 mm}}

assessments:
  - {id: no-correction, method: fad}
  - {id: level-1, method: fad, constraint: {level: 1}}
  - {id: level-2, method: fad, constraint: {level: 2, beta0: 0.074}}
  - {id: level-3, method: fad, constraint: {level: 3, m: 36, beta0: 0.040}}
