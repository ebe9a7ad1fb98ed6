fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 150 MPa√m, specimen_thickness: 25 mm}
component: {type: centre-surface, width: 1000 mm, thickness: 25 mm, crack_depth: 2 mm, crack_length: 20 mm, ends: restrained}
load: {membrane_stress: 200 MPa, spectrum: [{membrane_range: 150 MPa, cycles: 365}, {membrane_range: 50 MPa, cycles: 200000}], cycles_per_year: 365}
assessments:
  - {id: a, method: fatigue-life, law: simplified-air, required_life: 25 years}
