# Stable tearing of a flaw in a girth weld under bending, from a laboratory's points. They are made up.
fracreport: 1
document:
  title: Tearing of a girth flaw under a ground movement

material:
  name: X65 pipe, with an overmatching weld
  temperature: 10 °C
  yield_strength: 450 MPa
  tensile_strength: 535 MPa
  youngs_modulus: 207 GPa
  yielding: continuous
toughness:
  j_r: {file: tearing.csv, specimen: sent, temperature: 0 °C, thickness: 20 mm}
component:
  type: circumferential-surface
  solutions: finite-element
  outer_diameter: 610 mm
  thickness: 20 mm
  side: outside
  crack_depth: 5 mm
  crack_length: 80 mm
load:
  membrane_stress: 330 MPa

confirmed:
  no-cleavage: All six specimens tore in a stable way, with no pop-in, at 10 °C below the service.
  weld-toe: The flaw is in the middle of a cap that was ground flush.

assessments:
  - id: movement
    method: tearing
    residual_stress: as-welded
    tearing_limit: 1 mm
    required_margin: 1.2
