# A spec for fracreport. Put in your own values, then run:  fracreport report THIS-FILE -o out
# Every dimensional value carries its unit, SI or US customary.
fracreport: 1

document:
  title: Edge crack in a tension plate
  number: CALC-001
  revision: A
  # date: 2026-12-20
  # client:
  # project:
  # logo: logo.png              # PNG, JPEG or SVG, beside this file
  scope: Whether a crack found at the edge of a tie plate can stay until the next shutdown.
  assumptions:
    - The load is static.       # for a crack that grows, start from --example fatigue-pipe
  signoff:                      # who is to sign in each role
    prepared:
    checked:
    approved:

material:                       # at the temperature of the assessment
  name: S355
  temperature: -10 °C
  yield_strength: 355 MPa
  tensile_strength: 510 MPa
  youngs_modulus: 206 GPa
  poissons_ratio: 0.3
  yielding: discontinuous       # or continuous, for a steel with no yield plateau
  # luders_strain: 1.5 %        # estimated from the yield strength if not given

toughness:                      # ctod, k or j, as a value or the test results; or charpy, or t0
  ctod: [0.18 mm, 0.24 mm, 0.15 mm]
  specimen_thickness: 20 mm

component:
  type: single-edge-through     # `fracreport schema` lists the others
  solutions: finite-element     # for surface flaws and shells; else the older closed forms
  width: 400 mm                 # the full width
  thickness: 20 mm
  crack_length: 12 mm           # the whole length of one crack, as an inspector measures it

load:                           # one of membrane_stress, net_stress or force
  force: 1600 kN

assessments:
  - id: basic
    method: fad
    curve: option-1
    find: [critical-load, required-toughness]
    # constraint: {level: 1}    # the correction of ISO 27306, for unwelded ferritic steel

# A waiver lets a result stand outside a range of validity. It is printed on the first page.
# waivers:
#   constraint-crack-length: Why the result can stand.
