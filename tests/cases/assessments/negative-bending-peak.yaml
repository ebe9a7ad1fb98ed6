fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 42 MPa√m, specimen_thickness: 25 mm}
component: {type: centre-surface, width: 1000 mm, thickness: 25 mm, crack_depth: 4 mm, crack_length: 60 mm, ends: restrained}
load: {membrane_stress: 150 MPa, bending_stress: -120 MPa, bending_range: 120 MPa}
weld: {attachment_length: 25 mm, flaw_direction: along}
assessments:
  - {id: a, method: fatigue-life, law: simplified-air, required_life: 100000 cycles, residual_stress: pwht}
