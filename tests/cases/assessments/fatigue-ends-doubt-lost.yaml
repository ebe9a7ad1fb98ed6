fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 200 MPa√m, specimen_thickness: 20 mm}
component: {type: centre-surface, width: 1000 mm, thickness: 20 mm, crack_depth: 2 mm, crack_length: 10 mm}
load: {membrane_stress: 60 MPa, membrane_range: 60 MPa}
weld: {peak: 8 mm, span: 400 mm, attachment_length: 20 mm}
assessments:
  - {id: a, method: fatigue-life, law: simplified-air, required_life: 150000 cycles, residual_stress: as-welded}
