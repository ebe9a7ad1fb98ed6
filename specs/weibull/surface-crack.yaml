# Level III with a β computed for this crack: the panel of ISO 27306:2016, D.3.3. First run
#   fracreport beta surface-crack.yaml --m 20 36 -o surface-crack-beta.json
fracreport: 1

document:
  title: Surface crack in a wide plate of SM490YB
  assumptions:
    - The uniform elongation is assumed; the standard does not print it.

material:
  yield_strength: 530 MPa
  tensile_strength: 646 MPa
  youngs_modulus: 206 GPa
  yielding: discontinuous
  luders_strain: 2 %
  curve: {swift: {uniform_elongation: 10 %}}

toughness: {ctod: 0.068 mm, specimen_thickness: 25 mm}

component:
  type: centre-surface
  width: 250 mm
  thickness: 25 mm
  crack_length: 47 mm
  crack_depth: 9 mm

load: {membrane_stress: 350 MPa}

assessments:
  - id: level-3
    method: fad
    constraint: {level: 3, m: 36, beta: {file: surface-crack-beta.json}}
