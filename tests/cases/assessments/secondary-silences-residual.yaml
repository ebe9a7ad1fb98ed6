fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 60 MPa√m, specimen_thickness: 25 mm}
component: {type: axial-surface, outer_diameter: 2000 mm, thickness: 25 mm, crack_depth: 5 mm, crack_length: 50 mm, side: outside}
load: {pressure: 35 bar, secondary_stress: 20 MPa}
weld: {attachment_length: 25 mm}
assessments:
  - {id: a, method: fad}
