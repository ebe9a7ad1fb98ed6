fracreport: 1

document:
  title: The critical cracks of Read's Section 3.4
  assumptions:
    - Read does not print Young's modulus. It is taken as 206 GPa.
    - The plate is wide enough for either crack to be within 1 % of its section.

material:
  name: HY130
  yield_strength: 933 MPa
  tensile_strength: 964 MPa
  youngs_modulus: 206 GPa

component: {type: single-edge-through, width: 2 m, thickness: 10 mm, crack_length: 1 mm}
load: {strain: 0.013587379}   # three times the yield strain

assessments:
  - {id: initiation, method: j-design-curve, residual_stress: false, toughness: {j: 230 kN/m}}
  - {id: tearing, method: j-design-curve, residual_stress: false, toughness: {j: 900 kN/m}}
