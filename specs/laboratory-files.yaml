# Strengths and the curve from a testing machine's export; CTOD from the readings of bend tests.
fracreport: 1

document:
  title: Corner crack, assessed from laboratory files
  number: EX-007
  revision: A
  date: 2026-12-20

material:
  temperature: -20 °C
  youngs_modulus: 207 GPa     # what is not stated here is taken from the test
  curve: {file: tensile-test.csv, area: 78.54 mm²}

toughness:
  ctod:
    file: bend-tests.csv
    where: {Temperature: -20 °C}
    bend_specimen: {width: 50 mm, thickness: 25 mm, knife_edge_height: 0 mm}
  specimen_thickness: 25 mm

component: {type: single-edge-surface, width: 300 mm, thickness: 25 mm, crack_length: 18 mm, crack_depth: 8 mm}
load: {membrane_stress: 240 MPa}

assessments:
  - id: option-2
    method: fad
    curve: option-2
