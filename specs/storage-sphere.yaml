# A crack at a weld of a storage sphere: with and without credit for its hydrotest, and whether it
# would leak first. The sphere and its data are made up.
fracreport: 1
document:
  title: Crack at the equator weld of a butane sphere
  number: FR-0032
  revision: A
  date: 2027-01-04
  scope: >-
    Magnetic particle testing found a crack along the equator weld, on the inside. This report
    shows whether it may stay, how far that rests on the hydrotest, and whether a leak would give
    warning before the sphere broke.
  conclusions: |
    - The crack may stay at up to [[crack/pressure]] and down to [[crack/material.temperature]], with a margin
      on pressure of [[crack/load_factor]].
    - That rests on the hydrotest, without which the margin is [[crack/uncredited_load_factor]].
      Do not weld at this seam unless the sphere is tested again.
    - Do not count on a leak as a warning. No growth is assessed, so size the crack again at each
      inspection, and remove it if it has grown.

material:
  name: P355NL1 plate, as welded
  temperature: -10 °C
  yield_strength: 355 MPa
  tensile_strength: 490 MPa
  youngs_modulus: 207 GPa
  yielding: continuous
toughness:
  ctod: [0.085 mm, 0.12 mm, 0.16 mm]
  temperature: -10 °C
  specimen_thickness: 25 mm
component:
  type: sphere-surface
  outer_diameter: 15 m
  thickness: 25 mm
  side: inside
  crack_depth: 6 mm
  crack_length: 80 mm
  reference_stress: flat-ligament
  contents: liquid
weld:
  attachment_length: 30 mm
inspection:
  depth_tolerance: 1 mm
  length_tolerance: 5 mm
load:
  pressure: 10 bar
  proof: {pressure: 20 bar, date: 2009-06-12, temperature: 15 °C}

confirmed:
  proof-test: >-
    The vessel's file shows no welding since the hydrotest, and the wall measures as it was built.
    The pressure is that at the equator.

assessments:
  - id: crack
    method: fad
    residual_stress: as-welded-relaxed
    required_margin: 1.25
    find: [critical-size, leak-before-break]
