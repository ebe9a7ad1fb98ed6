# From a crack inspection to a dated list of digs. The pipeline and its listing are made up.
fracreport: 1

document:
  title: Cracks in a 20 inch gas line, and what to dig
  number: EX-024
  revision: A
  date: 2026-12-20
  scope: >-
    Which of the axial cracks that the last in-line inspection reported must be dug, by when, and
    at what pressure the line may run until then. Metal loss is assessed in another report.

material:
  name: X52 line pipe
  temperature: 8 °C
  yield_strength: 359 MPa
  tensile_strength: 455 MPa
  youngs_modulus: 207 GPa
  yielding: continuous

toughness:
  charpy: {energy: [44 J, 41 J, 47 J], temperature: -10 °C, thickness: 7.5 mm, shear: 100 %}
  seam_charpy: {energy: [22 J, 25 J, 24 J], temperature: -10 °C, thickness: 7.5 mm, shear: 95 %}

component: {type: axial-surface, outer_diameter: 508 mm, contents: other-gas}

load: {pressure: 70 bar}

inspection:
  date: 2026-12-01
  depth_tolerance: 1 mm
  length_tolerance: 10 mm
  longest_interval: 7 years

cases:
  file: dig-list.csv
  columns:
    name: Feature
    crack_depth: Depth
    crack_length: Length
    thickness: WT
    side: Surface
    in_seam: Position
    required_margin: Margin     # by the class of each location
    axial_position: Distance
    clock: Clock
    joint: Joint
  where: {Event: Crack}
  interaction: asme-xi
  position_of: start

assessments:
  - id: today
    title: Failure pressure today
    method: failure-pressure
    model: modified-ln-sec
    dig_list:
      counted_from: 2026-12-20
      tiers:
        - {response: Immediate, depth_above: 60 %, ratio_below: 1.1, within: 5 days}
        - {response: One-year, depth_above: 50 %, ratio_below: required, within: 1 year}
  - id: life
    title: Growth by stress corrosion
    method: fatigue-life
    growth_rate: 0.3 mm/year
    failure: {model: modified-ln-sec, ratio: 1.1}
    required_life: 5 years
