# US customary units, toughness as K, and a waiver.
fracreport: 1

document:
  units: us
  title: Edge cracks in a hanger plate
  number: EX-002
  revision: "1.10"
  date: 2026-12-20
  paper: letter
  revisions:
    - {revision: "1.00", date: 2026-11-30, description: First issue.}
    - {revision: "1.10", date: 2026-12-20, description: Crack length from the second inspection.}

material:
  name: Quenched and tempered plate
  temperature: -20 °F
  yield_strength: 100 ksi
  tensile_strength: 115 ksi
  youngs_modulus: 29,500,000 psi
  yielding: continuous

toughness: {k: 95 ksi√in, specimen_thickness: 1 in}
component: {type: double-edge-through, width: 12 in, thickness: 1 in, crack_length: 5/8 in}
load: {net_stress: 65 ksi}

assessments:
  - id: no-correction
    method: fad
    find: [required-toughness]
  - id: level-1
    method: fad
    constraint: {level: 1}

waivers:
  constraint-crack-length: >-
    An example of a waiver. The two cracks total 31.75 mm against a limit of 30 mm; whoever
    signs must give their own reason here.
