fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 150 MPa√m, specimen_thickness: 25 mm}
component: {type: centre-surface, width: 1000 mm, thickness: 25 mm, crack_depth: 1 mm, crack_length: 10 mm, ends: restrained}
load: {membrane_stress: 150 MPa, membrane_range: 80 MPa, cycles_per_year: 50000}
weld: {flaw_direction: along}
assessments:
  - {id: a, method: fatigue-life, law: simplified-air, required_life: 25 years, residual_stress: as-welded}
