# Which flaws a welding inspector may pass in the girth welds of a subsea line.
fracreport: 1

document:
  title: Acceptance criteria for the girth welds of a 16 in flowline
  number: EX-023
  revision: A
  date: 2027-01-02
  scope: >
    The greatest flaws that may stay in a girth weld, through laying, the pressure test, 25 years of
    service and a last storm. One flaw that was reported in the trial welds is worked in full.

material:
  name: L450 weld and pipe
  temperature: 4 °C
  yield_strength: 450 MPa
  tensile_strength: 535 MPa
  youngs_modulus: 207 GPa
  yielding: continuous

toughness:
  ctod: 0.35 mm
  temperature: 0 °C
  specimen_thickness: 22 mm

component:
  type: circumferential-surface
  solutions: finite-element
  outer_diameter: 406.4 mm
  thickness: 22.2 mm
  side: outside
  end_caps: true
  contents: liquid
  crack_length: 25 mm
  crack_depth: 1.5 mm

weld:
  offset: 0.5 mm

inspection:
  depth_tolerance: 0.5 mm
  length_tolerance: 3 mm
  detectable_depth: 1 mm

assessments:
  - id: criteria
    title: Criteria for the girth welds
    method: stages
    residual_stress: as-welded
    find: tolerable-depth
    lengths: [15 mm, 25 mm, 50 mm, 100 mm, 200 mm]
    ligaments: [4 mm]
    greatest_depth: 6 mm
    sides:
      inside: {weld: {attachment_length: 8 mm}}
      outside: {weld: {attachment_length: 20 mm}}
    stages:
      - id: lay
        title: Laying
        method: fad
        load: {moment: 640 kN·m, force: 400 kN}
        factors: {load: 1.1}
      - id: test
        title: Pressure test
        method: fad
        load: {pressure: 280 bar}
      - id: service
        title: Service
        method: fatigue-life
        load: {pressure: 180 bar, moment: 150 kN·m, pressure_range: 100 bar, moment_range: 50 kN·m, cycles_per_year: 500}
        law: {embedded: simplified-air, inside: simplified-air, outside: simplified-marine}
        threshold: none
        required_life: 25 years
        factors: {life: 5}
      - id: storm
        title: Last storm
        method: fad
        load: {pressure: 180 bar, moment: 350 kN·m}
        factors: {load: 1.2}

confirmed:
  load-before-growth: The line is laid and tested once, before it enters service.
  embedded-ligament: Automated ultrasonic testing measures the ligament from both surfaces.
