fracreport: 1

document:
  title: Read's seven panels, each at its remote strain
  assumptions:
    - Read does not print Young's modulus. It is taken as 206 GPa.
    - The crack at the hole is taken as an edge crack in the usual panel, at Read's Neuber strain.

material:
  name: HY130
  yield_strength: 933 MPa
  tensile_strength: 964 MPa
  youngs_modulus: 206 GPa

toughness: {j: 230 kN/m}
component: {width: 90 mm, thickness: 10 mm}

cases:
  - name: centre-1
    component: {type: centre-through, crack_length: 8 mm}
    load: {strain: 0.0036}
  - name: centre-2
    component: {type: centre-through, crack_length: 8 mm}
    load: {strain: 0.0045}
  - name: centre-3
    component: {type: centre-through, crack_length: 8 mm}
    load: {strain: 0.0046}
  - name: edge-1
    component: {type: single-edge-through, crack_length: 4 mm}
    load: {strain: 0.0039}
  - name: edge-2
    component: {type: single-edge-through, crack_length: 4 mm}
    load: {strain: 0.0054}
  - name: edge-3
    component: {type: single-edge-through, crack_length: 4 mm}
    load: {strain: 0.0056}
  - name: two-edges-1
    component: {type: double-edge-through, crack_length: 2 mm}
    load: {strain: 0.0043}
  - name: two-edges-2
    component: {type: double-edge-through, crack_length: 2 mm}
    load: {strain: 0.0061}
  - name: two-edges-3
    component: {type: double-edge-through, crack_length: 2 mm}
    load: {strain: 0.0081}
  - name: face-1
    component: {type: long-surface, crack_depth: 2 mm}
    load: {strain: 0.0026}
  - name: face-2
    component: {type: long-surface, crack_depth: 2 mm}
    load: {strain: 0.0041}
  - name: face-3
    component: {type: long-surface, crack_depth: 2 mm}
    load: {strain: 0.0043}
  - name: hole-1
    component: {type: single-edge-through, crack_length: 2 mm}
    load: {strain: 0.0035}
  - name: hole-2
    component: {type: single-edge-through, crack_length: 2 mm}
    load: {strain: 0.0119}
  - name: hole-3
    component: {type: single-edge-through, crack_length: 2 mm}
    load: {strain: 0.0335}
  - name: surface-1
    component: {type: centre-surface, crack_length: 25 mm, crack_depth: 6 mm}
    load: {strain: 0.0012}
  - name: surface-2
    component: {type: centre-surface, crack_length: 25 mm, crack_depth: 6 mm}
    load: {strain: 0.0024}
  - name: surface-3
    component: {type: centre-surface, crack_length: 25 mm, crack_depth: 6 mm}
    load: {strain: 0.0030}
  - name: short-edge-1
    component: {type: single-edge-through, crack_length: 1 mm}
    load: {strain: 0.0053}
  - name: short-edge-2
    component: {type: single-edge-through, crack_length: 1 mm}
    load: {strain: 0.0111}

assessments:
  - {id: curve, method: j-design-curve, residual_stress: false}
