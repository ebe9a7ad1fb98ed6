fracreport: 1

document:
  title: Read's panel with a 4 mm edge crack, from its displacement
  assumptions:
    - Read does not print Young's modulus. It is taken as 206 GPa.
    - The displacement is the gauge-length strain times the 300 mm of the gauge section.

material:
  name: HY130
  yield_strength: 933 MPa
  tensile_strength: 964 MPa
  youngs_modulus: 206 GPa

toughness: {j: 230 kN/m}
component: {type: single-edge-through, width: 90 mm, thickness: 10 mm, crack_length: 4 mm}

cases:
  - {name: edge-1, load: {displacement: 1.23 mm}}
  - {name: edge-2, load: {displacement: 2.37 mm}}
  - {name: edge-3, load: {displacement: 3.54 mm}}

assessments:
  - id: displacement
    method: j-design-curve
    residual_stress: false
    gauge_length: 300 mm
    net_section_yielding: tolerated
