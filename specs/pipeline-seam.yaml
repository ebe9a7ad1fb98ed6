# Cracks in the seam of a pipeline, straight from the inspection's listing.
fracreport: 1

document:
  title: Seam cracks in a 24 inch pipeline
  number: EX-011
  revision: A
  date: 2026-12-20
  assumptions:
    - The listed depths include the tool's tolerance.

material:
  name: L415
  yield_strength: 415 MPa
  tensile_strength: 520 MPa
  youngs_modulus: 207 GPa
  yielding: continuous

toughness: {ctod: 0.25 mm, specimen_thickness: 12.7 mm}

component: {type: axial-surface, solutions: finite-element, outer_diameter: 610 mm}
weld:
  attachment_length: 15 mm   # the width of the cap, for a crack at its toe
  offset: 0.5 mm
load: {pressure: 60 bar}

cases:
  file: pipeline-seam.csv
  columns:
    name: Feature no.
    crack_depth: Depth
    crack_length: Length
    thickness: WT
    side: Int/Ext
  where: {Event: Crack}
  fill_down: [Joint, WT]
  carry: [Joint, Distance]
  ignore: others

assessments:
  - id: seam
    method: fad
    residual_stress: as-welded
