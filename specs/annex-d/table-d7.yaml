fracreport: 1

document:
  title: Plates with two corner cracks at a change of section (ISO 27306:2016, D.3.4)
  assumptions:
    - Young's modulus is not printed; 206 GPa with ν = 0.3 reproduces the printed toughness.
    - >-
      K came from a finite-element model that is not published. K per net stress is taken from
      the printed values, so their agreement shows only that they are in proportion.
    - The width is not known and is taken as 250 mm. No cell depends on it.
    - A lower yield strength is printed, so a plateau is assumed, and its length is estimated.

material:
  name: SM490B
  temperature: -100 °C
  yield_strength: 445 MPa
  tensile_strength: 627 MPa
  youngs_modulus: 206 GPa
  poissons_ratio: 0.3
  yielding: discontinuous

toughness: {ctod: 0.022 mm, mean_ctod: 0.062 mm, specimen_thickness: 25 mm}

component:
  type: double-edge-surface
  width: 250 mm
  thickness: 25 mm
  crack_length: 20 mm
  crack_depth: 6 mm
  reference_stress: net-section
  k_per_stress: 0.1392 √m

load: {net_stress: 455 MPa}

cases:
  - {name: US-1}
  - {name: US-2, load: {net_stress: 410 MPa}}
  - {name: US-3, load: {net_stress: 427 MPa}}
  - {name: US-4, load: {net_stress: 421 MPa}}
  - {name: US-5, load: {net_stress: 431 MPa}}
  - {name: US-6, load: {net_stress: 426 MPa}}
  # The same test with the other statistics of the toughness, for K_mat and δ_WP,cr.
  - {name: lowest, toughness: {ctod: 0.014 mm}}
  - {name: mean, toughness: {ctod: 0.062 mm}}
  - {name: highest, toughness: {ctod: 0.165 mm}}

assessments:
  - {id: no-correction, method: fad}
  - {id: level-1, method: fad, constraint: {level: 1}}
  - {id: level-2, method: fad, constraint: {level: 2, beta0: 0.15}}
  - {id: level-3, method: fad, constraint: {level: 3, m: 20, beta0: 0.15}}
