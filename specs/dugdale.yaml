# Planning a test: will a compact specimen, and the panel it stands for, hold their loads?
fracreport: 1

document:
  title: Strip-yield assessment of a compact specimen and a cracked panel
  number: EX-DUG
  revision: A
  date: 2026-12-20
  scope: >-
    Whether a precracked compact specimen can be held at 45 kN without reaching the critical CTOD,
    and the same question for a panel of that steel with a 60 mm through crack under 220 MPa.
  assumptions:
    - The values are illustrative, and are not those of a real test.
    - The steel is unwelded and free of residual stress.
  signoff: {prepared: "", checked: "", approved: ""}

material:
  name: Quenched and tempered steel plate
  temperature: -40 °C
  yield_strength: 690 MPa
  tensile_strength: 790 MPa
  youngs_modulus: 206 GPa

toughness:
  ctod: [0.094 mm, 0.071 mm, 0.118 mm]   # the lowest of three is used
  specimen_thickness: 25 mm

assessments:
  - id: specimen
    method: dugdale                      # the flow stress is the mean of the two strengths
    # Width and crack length are both measured from the load line.
    component: {type: compact, width: 50 mm, thickness: 25 mm, crack_length: 26 mm}
    load: {force: 45 kN}
    # find: [critical-load]              # would repeat the working at the critical force

  - id: panel
    method: dugdale
    flow_stress: 690 MPa                 # no credit for hardening
    # The full width, and the crack from tip to tip.
    component: {type: centre-through, width: 400 mm, thickness: 25 mm, crack_length: 60 mm}
    load: {membrane_stress: 220 MPa}
