fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous, temperature: 20 °C}
toughness: {charpy: {energy: [80 J, 90 J, 85 J], temperature: -20 °C}}
component: {type: axial-surface, outer_diameter: 2000 mm, thickness: 25 mm, crack_depth: 3.5 mm, crack_length: 25 mm, side: outside}
load: {pressure: 40 bar}
weld: {attachment_length: 25 mm}
assessments:
  - {id: a, method: fad, find: [critical-temperature, critical-size]}
