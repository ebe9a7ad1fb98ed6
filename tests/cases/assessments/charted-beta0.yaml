fracreport: 1
document: {title: A surface flaw at level II without the standard's figures}
material:
  temperature: -40 °C
  yield_strength: 530 MPa
  tensile_strength: 620 MPa
  youngs_modulus: 206 GPa
  yielding: discontinuous
  luders_strain: 2 %
toughness: {ctod: 0.04 mm, mean_ctod: 0.09 mm, specimen_thickness: 25 mm}
component:
  {type: centre-surface, width: 500 mm, thickness: 25 mm, crack_length: 40 mm, crack_depth: 5 mm}
load: {membrane_stress: 420 MPa}
assessments:
  - id: level-2
    method: fad
    constraint: {level: 2, beta0: computed}
    find: [required-toughness]
