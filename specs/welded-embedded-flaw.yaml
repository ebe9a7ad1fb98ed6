# An embedded flaw in a weld: residual stress, and the Option 2 curve from a Swift fit.
fracreport: 1

document:
  title: Lack of fusion in a butt weld
  number: EX-004
  revision: A
  date: 2026-12-20

material:
  name: Weld metal
  yield_strength: 460 MPa
  tensile_strength: 570 MPa
  youngs_modulus: 207 GPa
  yielding: continuous
  curve: {swift: {uniform_elongation: 10 %}}

toughness: {j: 110 kJ/m²}

component:
  type: embedded
  solutions: finite-element
  width: 1 m
  thickness: 40 mm
  crack_length: 60 mm
  crack_depth: 8 mm     # the full height of the flaw
  ligament: 9 mm        # to the nearer surface

load: {membrane_stress: 210 MPa}

assessments:
  - id: as-welded
    method: fad
    curve: option-2
    residual_stress: as-welded-relaxed
    find: [required-toughness]
