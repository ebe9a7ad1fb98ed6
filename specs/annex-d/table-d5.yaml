fracreport: 1

document:
  title: Thick wide plate with a 37.2 mm centre crack (ISO 27306:2016, D.3.2)
  assumptions:
    - Young's modulus is not printed; 210 GPa with ν = 0.3 reproduces the printed toughness.
    - The width is not known. 100 m stands for an infinite plate.
    - β0 is not printed, so β is an input here and proves nothing.
    - A lower yield strength is printed, so a plateau is assumed, and its length is estimated.

material:
  name: BS 4360 Grade 50D
  temperature: -65 °C
  yield_strength: 410 MPa
  tensile_strength: 635 MPa
  youngs_modulus: 210 GPa
  poissons_ratio: 0.3
  yielding: discontinuous

toughness: {ctod: 0.118 mm, mean_ctod: 0.338 mm, specimen_thickness: 50 mm}
component: {type: centre-through, width: 100 m, thickness: 52 mm, crack_length: 37.2 mm}
load: {net_stress: 418 MPa}

cases:
  - {name: TP-1}
  # The same test with the other statistics of the toughness, for K_mat and δ_WP,cr.
  - {name: lowest, toughness: {ctod: 0.020 mm}}
  - {name: mean, toughness: {ctod: 0.338 mm}}
  - {name: highest, toughness: {ctod: 1.041 mm}}

assessments:
  - {id: no-correction, method: fad}
  - {id: level-1, method: fad, constraint: {level: 1}}
  - {id: level-2, method: fad, constraint: {level: 2, beta: 0.16}}
