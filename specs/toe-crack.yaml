# A crack at the toe of an attachment: from nominal stress, and from an analysis of the detail.
fracreport: 1

document:
  title: Crack at the toe of a lifting lug
  number: EX-013
  revision: A
  date: 2026-12-20

material:
  name: S355
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  youngs_modulus: 206 GPa
  yielding: continuous

toughness: {ctod: 0.15 mm, specimen_thickness: 25 mm}

component:
  type: centre-surface
  solutions: finite-element
  width: 800 mm
  thickness: 25 mm
  crack_depth: 4 mm
  crack_length: 40 mm
  ends: pinned

assessments:
  - id: nominal
    method: fad
    residual_stress: pwht
    weld: {attachment_length: 45 mm, flaw_direction: along}
    load: {membrane_stress: 150 MPa, bending_stress: 40 MPa, scf: 1.1}
  - id: analysed
    method: fad
    residual_stress: pwht
    weld: {flaw_direction: along}
    load:
      stress_profile: {file: toe-crack.csv, from: flawed-surface}
