fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 250 MPa, tensile_strength: 420 MPa, youngs_modulus: 207 GPa, yielding: continuous, temperature: 520 °C}
toughness: {k: 150 MPa√m, specimen_thickness: 25 mm}
component: {type: axial-surface, outer_diameter: 400 mm, thickness: 25 mm, crack_depth: 3.5 mm, crack_length: 25 mm, side: inside}
load: {pressure: 150 bar}
assessments:
  - {id: a, method: fad}
