fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 450 MPa, tensile_strength: 535 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 115 MPa√m, specimen_thickness: 15 mm}
component: {type: circumferential-surface, outer_diameter: 610 mm, thickness: 15 mm, crack_depth: 5 mm, crack_length: 80 mm, side: outside, end_caps: true}
load: {pressure: 165 bar}
weld: {attachment_length: 15 mm, flaw_direction: along}
assessments:
  - {id: a, method: fad, residual_stress: as-welded-relaxed}
