# Read's J design curve on an HY130 deck plate, and on a test panel of the same steel.
# The flaws, loads and gauge readings are made up for this example.
fracreport: 1

document:
  title: Small flaws in an HY130 deck plate strained past yield
  number: EX-J01
  revision: A
  date: 2026-12-20
  scope: >-
    Whether two flaws in a 25 mm deck plate are acceptable at the design overload, and how the
    estimate of J compares with the gauges on a test panel.
  assumptions:
    - The strengths and the toughness are the values that Read quotes for HY130.
    - The flaws, loads and gauge readings are made up for this example.
  signoff: {prepared: "", checked: "", approved: ""}

material:
  name: HY130
  temperature: 20 °C
  yield_strength: 933 MPa
  tensile_strength: 964 MPa
  youngs_modulus: 206 GPa

toughness: {j: 230 kN/m}

assessments:
  # A through crack at a welded opening. Neuber's rule gives the local strain.
  - id: opening
    method: j-design-curve
    scf: 2.5
    residual_stress: unknown     # adds one yield strain; or give a stress, such as 300 MPa
    component: {type: single-edge-through, width: 1200 mm, thickness: 25 mm, crack_length: 1.5 mm}
    load: {membrane_stress: 450 MPa}

  # A surface flaw in plain plate that is strained past yield.
  - id: surface-flaw
    method: j-design-curve
    scf: 1                       # in plain plate, away from any weld
    residual_stress: false
    component:
      type: centre-surface
      width: 1200 mm
      thickness: 25 mm
      crack_length: 10 mm
      crack_depth: 2 mm
    load: {strain: 0.6 %}        # remote from the flaw

  # The crack takes 4.4 % of this panel, too much for the curve, so J comes from displacement.
  - id: test-panel
    method: j-design-curve
    residual_stress: false
    gauge_length: 300 mm
    net_section_yielding: tolerated   # the test machine holds the displacement
    gauges: {file: j-design-curve-gauges.csv}
    cmod: 0.17 mm
    component: {type: single-edge-through, width: 90 mm, thickness: 10 mm, crack_length: 4 mm}
    load: {displacement: 1.35 mm}
