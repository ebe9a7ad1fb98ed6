# The calculation that the benchmark gives to each tool.
fracreport: 1
document: {title: Surface flaw in a plate}
material:
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  youngs_modulus: 206 GPa
  yielding: continuous
toughness: {ctod: 0.11 mm}
component: {type: centre-surface, width: 600 mm, thickness: 30 mm, crack_depth: 6 mm, crack_length: 45 mm}
load: {membrane_stress: 220 MPa}
assessments:
  - {id: fad, method: fad}
