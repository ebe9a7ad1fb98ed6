fracreport: 1
document: {title: Made-up example}
material: {yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 60 MPa√m, specimen_thickness: 25 mm}
component: {type: axial-surface, side: outside, outer_diameter: 508 mm, thickness: 11.1 mm, crack_depth: 4 mm, crack_length: 80 mm}
load: {pressure: 60 bar, pressure_range: 110 bar}
assessments:
  - {id: a, method: fad}
  - {id: b, method: fatigue-life, law: simplified-air, required_life: 100 cycles}
