fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 360 MPa, tensile_strength: 460 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 62 MPa√m, specimen_thickness: 16 mm}
component: {type: axial-surface, outer_diameter: 406.4 mm, thickness: 15.9 mm, crack_depth: 3 mm, crack_length: 30 mm, side: inside}
load: {pressure: 120 bar, pressure_range: 100 bar}
assessments:
  - {id: a, method: fatigue-life, law: simplified-air, required_life: 10000 cycles}
