# A flaw under the cap of a butt weld grows to the surface, and then on through the plate.
fracreport: 1

document:
  title: Remaining life of an embedded flaw
  number: EX-022
  revision: A
  date: 2026-12-20
  scope: Whether a lack of fusion in a tie plate's butt weld lasts another ten years.

material:
  name: S355J2
  temperature: 0 °C
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  youngs_modulus: 206 GPa
  yielding: continuous

toughness:
  k: 180 MPa√m
  temperature: -10 °C
  specimen_thickness: 20 mm

component:
  type: embedded
  solutions: finite-element
  width: 1000 mm
  thickness: 20 mm
  crack_length: 15 mm
  crack_depth: 3 mm
  ligament: 4 mm
  ends: restrained

weld:
  flaw_direction: along

load:
  membrane_stress: 70 MPa       # the peak
  membrane_range: 60 MPa
  cycles_per_year: 50000

assessments:
  - id: life
    method: fatigue-life
    law: simplified-air
    residual_stress: pwht
    required_life: 10 years
    threshold: none

confirmed:
  weld-toe: The flaw lies on the weld's centre line, and the cap is ground flush.
