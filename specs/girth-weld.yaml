# A flaw at the root of a misaligned girth weld, in a pipe that is bent.
fracreport: 1

document:
  title: Root flaw in the girth weld of a spool
  number: EX-012
  revision: A
  date: 2026-12-20

material:
  name: L450
  yield_strength: 450 MPa
  tensile_strength: 535 MPa
  youngs_modulus: 207 GPa
  yielding: continuous

toughness: {ctod: [0.31 mm, 0.24 mm, 0.38 mm], specimen_thickness: 19 mm}

component:
  type: circumferential-surface
  solutions: finite-element
  side: inside
  outer_diameter: 406.4 mm
  thickness: 19.1 mm
  crack_depth: 3 mm
  crack_length: 50 mm
  end_caps: true

weld:
  attachment_length: 8 mm   # the width of the root bead
  offset: 1.5 mm
  yield_strength: 520 MPa
  flaw_direction: along

load:
  pressure: 150 bar
  moment: 280 kN·m

assessments:
  - id: girth
    method: fad
    residual_stress: as-welded
