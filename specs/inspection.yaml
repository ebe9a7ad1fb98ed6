# Several flaws from an inspection list, with the size at which each would be critical.
fracreport: 1

document:
  title: Surface flaws in a tank shell
  number: EX-003
  revision: A
  date: 2026-12-20
  assumptions:
    - The flaws are far enough apart not to interact.

material:
  name: S355
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  youngs_modulus: 206 GPa
  yielding: continuous

toughness:
  ctod: [0.14 mm, 0.09 mm, 0.22 mm, 0.11 mm, 0.31 mm, 0.17 mm, 0.12 mm]

# Vertical flaws on the outside of the lowest course, under 22 m of water.
component: {type: axial-surface, solutions: finite-element, side: outside, outer_diameter: 60 m, thickness: 30 mm, end_caps: false}
load: {pressure: 2.16 bar}
cases: {file: inspection.csv}

assessments:
  - id: fad
    method: fad
    find: [critical-size]
