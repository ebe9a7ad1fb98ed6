# A whole job: flaws from an inspection listing, toughness from a certificate, and remaining life.
# The pipeline, its listing and its certificate are made up.
fracreport: 1

document:
  title: Girth-weld cracks in a 20 inch products line
  number: EX-020
  revision: A
  date: 2026-12-20
  scope: >-
    Whether the cracks that the last inspection found at three girth welds are safe at the
    highest pressure, and whether they last until the line is replaced in 15 years.
  assumptions:
    - The listed depths include the tool's tolerance.
  conclusions:
    - All three cracks can stay in service. The worst, W-214, has a margin of
      [[today/W-214/load_factor]] on load, and is acceptable down to
      [[today/W-214/critical_temperature]].
    - Its life is [[life/W-214/life_years]]. **Inspect it again within
      [[life/W-214/recommended_interval_years]].**
  sections:
    - {title: Background and inspection, file: pipeline.md}
    - title: Recommendations
      place: after
      text: |
        1. Size W-214 again at the next inspection. By the end of the required life it is expected
           to be [[life/W-214/grown_crack_depth]] deep; if it grows faster than in [[figure: growth]],
           repeat this assessment.
        2. Keep a record of the pressure, so that the spectrum can be checked.
        3. Test the toughness of a weld when one is next cut out.

material:
  name: L360 and its girth welds
  temperature: 5 °C
  yield_strength: 360 MPa
  tensile_strength: 460 MPa
  youngs_modulus: 207 GPa
  yielding: continuous

toughness:
  charpy: {energy: [74 J, 68 J, 81 J], temperature: -30 °C}
  size_correction: crack-front

component:
  type: circumferential-surface
  solutions: finite-element
  outer_diameter: 508 mm
  end_caps: true
  contents: liquid

weld:
  attachment_length: 14 mm
  offset: 1 mm

load:
  pressure: 80 bar
  moment: 120 kN·m
  spectrum: {file: pipeline-cycles.csv, duration: 1 year}

cases:
  file: pipeline.csv
  columns: {name: Weld, crack_depth: Depth, crack_length: Length, thickness: WT, side: Surface}
  where: {Event: Crack}
  carry: [Distance]

assessments:
  - id: today
    title: Fitness today
    method: fad
    residual_stress: as-welded
    find: [critical-temperature]
  - id: life
    title: Remaining life
    method: fatigue-life
    residual_stress: as-welded
    law: simplified-air
    required_life: 15 years
