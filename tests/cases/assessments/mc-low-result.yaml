fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 420 MPa, tensile_strength: 540 MPa, youngs_modulus: 207 GPa, yielding: continuous, temperature: -40 °C}
toughness: {master_curve: {file: mc-low-result.csv, specimens: {thickness: 25 mm, width: 50 mm, crack_length: 26 mm}}}
component: {type: centre-through, width: 1000 mm, thickness: 25 mm, crack_length: 40 mm}
load: {membrane_stress: 200 MPa}
assessments:
  - {id: a, method: fad}
