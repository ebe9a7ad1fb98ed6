fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 150 MPa√m, specimen_thickness: 20 mm}
component: {type: axial-surface, outer_diameter: 260 mm, thickness: 20 mm, crack_depth: 3 mm, crack_length: 20 mm, side: inside}
load: {stress_profile: {file: lame.csv, from: flawed-surface}, profile_range: 1}
assessments:
  - {id: a, method: fatigue-life, law: simplified-air, required_life: 70000 cycles}
