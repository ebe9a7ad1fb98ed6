fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 200 MPa√m, specimen_thickness: 20 mm}
component: {type: circumferential-surface, outer_diameter: 30000 mm, thickness: 20 mm, crack_depth: 14 mm, crack_length: 300 mm, side: inside}
load: {membrane_stress: 200 MPa}
assessments:
  - {id: a, method: fad}
