# The CTOD to order for plate that is not yet bought, so that the flaws which inspection could
# miss are tolerated. No toughness is given.
fracreport: 1

document:
  title: Toughness to order for a tension tie
  number: EX-021
  revision: A
  date: 2026-12-20
  scope: >-
    The CTOD toughness that the plates of an unwelded tie must show, so that a through crack which
    inspection could miss is tolerated in each of the design cases.

material:
  name: S355
  temperature: -30 °C
  yield_strength: 370 MPa
  tensile_strength: 520 MPa
  youngs_modulus: 207 GPa
  yielding: discontinuous
  luders_strain: 1.5 %

component: {type: centre-through, width: 600 mm, thickness: 30 mm, crack_length: 24 mm}
load: {membrane_stress: 220 MPa}

cases:
  - name: Winter
  - name: Storm
    material: {temperature: -10 °C}
    load: {membrane_stress: 320 MPa}
  - name: Lifting
    material: {temperature: 0 °C}
    load: {membrane_stress: 280 MPa}

assessments:
  - id: order
    method: purchase-order
    constraint: {level: 1}
