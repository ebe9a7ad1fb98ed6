# One flaw at a weld, screened by the CTOD design curve and then assessed on the diagram.
fracreport: 1

document:
  title: Toe crack at a stiffener weld
  number: EX-005
  revision: A
  date: 2026-12-20

material:
  name: S355, heat-affected zone
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  youngs_modulus: 206 GPa
  yielding: continuous

toughness: {ctod: 0.07 mm}
component: {type: centre-surface, width: 800 mm, thickness: 25 mm, crack_length: 40 mm, crack_depth: 5 mm}
load: {membrane_stress: 150 MPa}

assessments:
  - id: screening
    method: ctod-design-curve
    condition: as-welded      # or plain, or pwht
    ferritic: true
    scf: 1.0
  - id: diagram
    method: fad
    residual_stress: as-welded
