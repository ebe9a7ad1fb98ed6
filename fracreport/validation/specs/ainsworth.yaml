fracreport: 1

document:
  title: The geometries of Ainsworth's Table 1
  assumptions:
    - The paper prints ratios only, so the steel, the sizes and the load are arbitrary.

material:
  yield_strength: 400 MPa
  tensile_strength: 600 MPa
  youngs_modulus: 206 GPa
  curve: {ramberg_osgood: {alpha: 1, n: 8}}

toughness: {j: 150 kN/m}
component: {width: 100 mm, thickness: 10 mm}
load: {force: 1 kN}

assessments:
  - id: compact-3-8
    method: reference-stress-j
    stress_state: plane-strain
    component: {type: compact, crack_length: 37.5 mm}
  - id: compact-1-2
    method: reference-stress-j
    stress_state: plane-strain
    component: {type: compact, crack_length: 50 mm}
  - id: compact-3-4
    method: reference-stress-j
    stress_state: plane-strain
    component: {type: compact, crack_length: 75 mm}
  - id: compact-thin
    method: reference-stress-j
    stress_state: plane-stress
    component: {type: compact, crack_length: 50 mm}
  - id: double-edge
    method: reference-stress-j
    stress_state: plane-strain
    component: {type: double-edge-through, crack_length: 25 mm}
  - id: bend
    method: reference-stress-j
    stress_state: plane-strain
    component: {type: bend, crack_length: 50 mm}
  - id: bend-thin
    method: reference-stress-j
    stress_state: plane-stress
    component: {type: bend, crack_length: 50 mm}

  # The paper does not print its columns of h1. These are of EPRI NP-1931, from a secondary source.
  - id: centre-1-8
    method: reference-stress-j
    stress_state: plane-stress
    h1_column: {1: 2.80, 2: 3.57, 3: 4.01, 5: 4.47, 7: 4.65, 10: 4.62}
    h1_fit_from: 7
    component: {type: centre-through, crack_length: 12.5 mm}
  - id: centre-1-2
    method: reference-stress-j
    stress_state: plane-stress
    h1_column: {1: 2.21, 2: 2.20, 3: 2.06, 5: 1.81, 7: 1.63, 10: 1.43}
    component: {type: centre-through, crack_length: 50 mm}

  # Section 3.3. A curve with no exponent n takes the formula for large n.
  - id: wide-plate
    method: reference-stress-j
    stress_state: plane-stress
    find: [geometry-curves]
    material: {yielding: continuous, curve: {swift: {uniform_elongation: 0.1}}}
    component: {type: centre-through, width: 100 m, crack_length: 10 mm}
    load: {force: 10000 kN}
