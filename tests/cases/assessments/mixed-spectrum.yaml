# A riser has twelve shutdowns and a million small waves a year. A wave moves no pressure.
fracreport: 1
document: {title: A girth flaw under shutdowns and waves}
material: {yield_strength: 450 MPa, tensile_strength: 535 MPa, youngs_modulus: 207 GPa, yielding: continuous}
toughness: {k: 150 MPa√m, specimen_thickness: 19 mm}
component:
  type: circumferential-surface
  outer_diameter: 406 mm
  thickness: 19 mm
  crack_depth: 1.5 mm
  crack_length: 30 mm
  side: outside
  end_caps: true
load:
  pressure: 200 bar
  moment: 150 kN·m
  spectrum: [{pressure_range: 200 bar, cycles: 12}, {moment_range: 20 kN·m, cycles: 1000000}]
  cycles_per_year: 1000012
assessments:
  - {id: a, method: fatigue-life, law: simplified-marine, required_life: 50 years}
