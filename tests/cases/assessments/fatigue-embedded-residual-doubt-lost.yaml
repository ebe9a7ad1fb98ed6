fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 355 MPa, tensile_strength: 490 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 110 MPa√m, specimen_thickness: 25 mm}
component: {type: embedded, width: 1000 mm, thickness: 25 mm, crack_depth: 3 mm, crack_length: 20 mm, ligament: 2 mm, ends: restrained}
load: {membrane_stress: 120 MPa, membrane_range: 80 MPa}
weld: {flaw_direction: along}
assessments:
  - {id: a, method: fatigue-life, law: simplified-air, required_life: 600000 cycles}
confirmed: {embedded-ligament: Sized from both faces by TOFD.}
