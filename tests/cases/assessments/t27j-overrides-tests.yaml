fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous, temperature: -20 °C}
toughness: {charpy: {energy: [28 J, 31 J, 30 J], temperature: 20 °C}, t27j: -40 °C, size_correction: crack-front}
component: {type: axial-surface, outer_diameter: 2000 mm, thickness: 25 mm, crack_depth: 8 mm, crack_length: 50 mm, side: outside}
load: {pressure: 55 bar}
assessments:
  - {id: a, method: fad, find: [critical-temperature]}
