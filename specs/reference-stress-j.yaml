# J for a cracked panel and for a bend specimen of the same steel.
fracreport: 1

document:
  title: Applied J in a panel and in a test specimen
  number: EX-006
  revision: A
  date: 2026-12-20

material:
  name: Pressure-vessel steel
  yield_strength: 420 MPa
  tensile_strength: 610 MPa
  youngs_modulus: 205 GPa
  curve: {ramberg_osgood: {alpha: 1.1, n: 10}}   # or swift, or a file

toughness: {j: 140 kN/m}

assessments:
  - id: panel
    method: reference-stress-j
    stress_state: plane-stress
    h1: 2.86                  # EPRI NP-1931, for 2a/W = 0.25 and n = 10; leave it out for Eq. (9)
    component: {type: centre-through, width: 240 mm, thickness: 12 mm, crack_length: 60 mm}
    load: {membrane_stress: 260 MPa}
  - id: specimen
    method: reference-stress-j
    stress_state: plane-strain
    component: {type: bend, width: 50 mm, thickness: 25 mm, crack_length: 25 mm}
    load: {force: 45 kN}
