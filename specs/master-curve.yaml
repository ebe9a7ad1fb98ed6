# The test results are simulated, for a steel whose T0 is -60 °C.
fracreport: 1

document:
  title: Surface flaw in a thick plate, on the Master Curve
  number: EX-015
  revision: A
  date: 2026-12-20
  scope: Whether the flaw is acceptable in a normal winter, and in the coldest one on record.

material:
  name: S420
  yield_strength: 420 MPa
  tensile_strength: 540 MPa
  youngs_modulus: 206 GPa
  yielding: continuous

toughness:
  master_curve: {file: master-curve.csv}
  size_correction: crack-front

component:
  type: centre-surface
  solutions: finite-element
  width: 1200 mm
  thickness: 60 mm
  crack_length: 90 mm
  crack_depth: 15 mm
  ends: restrained

load:
  membrane_stress: 270 MPa

cases:
  - name: winter
    material: {temperature: -20 °C}
  - name: coldest
    material: {temperature: -40 °C}

assessments:
  - id: plate
    method: fad
    find: [critical-temperature]
