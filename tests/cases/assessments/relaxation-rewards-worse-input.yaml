fracreport: 1
document: {title: Made-up example}
material: {name: C-Mn steel, yield_strength: 450 MPa, tensile_strength: 562 MPa, youngs_modulus: 207 GPa, yielding: discontinuous}
toughness: {k: 110 MPa√m, specimen_thickness: 8 mm}
component: {type: axial-surface, outer_diameter: 2000 mm, thickness: 8 mm, crack_depth: 2.9 mm, crack_length: 87 mm, side: inside, end_caps: true}
load: {pressure: 10.5 bar}
weld: {attachment_length: 4 mm, offset: 0.64 mm, flaw_direction: across}
assessments:
  - {id: a, method: fad, residual_stress: as-welded-relaxed}
cases:
  - {name: as-is}
  - {name: more-offset, weld: {offset: 1.3 mm}}
  - {name: axial-force, load: {force: 9000 kN}}
