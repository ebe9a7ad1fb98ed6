fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 55 MPa√m, specimen_thickness: 25 mm}
component: {type: centre-surface, width: 1000 mm, thickness: 25 mm, crack_depth: 2 mm, crack_length: 30 mm, ends: restrained}
load: {membrane_stress: 150 MPa}
weld: {offset: 1 mm}
assessments:
  - {id: a, method: fad}
