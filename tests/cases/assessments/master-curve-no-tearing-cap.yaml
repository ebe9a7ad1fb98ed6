fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 360 MPa, tensile_strength: 460 MPa, youngs_modulus: 207 GPa, yielding: continuous, temperature: 10 °C}
toughness: {t0: -60 °C, t0_margin: 15 °C, size_correction: crack-front}
component: {type: axial-surface, outer_diameter: 610 mm, thickness: 6.4 mm, crack_depth: 2 mm, crack_length: 100 mm, side: outside}
load: {pressure: 40 bar}
assessments:
  - {id: a, method: fad}
