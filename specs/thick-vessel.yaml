# A heavy-wall separator with two flaws, and how its pressure must wait for its temperature.
fracreport: 1

document:
  title: Start-up limits of a high-pressure separator
  number: EX-025
  revision: A
  date: 2027-01-02
  scope: >-
    Whether the separator may stay in service with a crack at the corner of nozzle N1 and a flaw in
    its long seam, and the greatest pressure that it may hold at each temperature of its wall.
  assumptions:
    - The vessel was heat-treated whole after welding.
    - The thermal stresses are those of the fastest cooling that the operating procedure allows.
    - The concentration at the nozzle's corner is from the designer's stress analysis.
    - Growth of the flaws in service is the subject of another assessment.
  conclusions:
    - Both flaws can stay at the working pressure and temperature. The margin on pressure is
      [[separator/nozzle N1/load_factor]] at the nozzle and [[separator/long seam/load_factor]] at the
      seam, beyond the factor on load.
    - "**The wall must be warm before the pressure rises.** At start-up and shut-down, keep the
      pressure within the envelope at the temperature of the coldest metal."

material:
  name: 2¼Cr–1Mo plate and forging
  temperature: 120 °C
  yield_strength: {-40 °C: 330 MPa, 20 °C: 330 MPa, 200 °C: 290 MPa}
  tensile_strength: {-40 °C: 520 MPa, 20 °C: 520 MPa, 200 °C: 490 MPa}
  youngs_modulus: 205 GPa
  yielding: continuous

toughness:
  t0: -30 °C
  t0_margin: 10 K
  shift: 55 K                    # by temper embrittlement, from coupons that hung in the vessel
  size_correction: crack-front

component:
  solutions: finite-element
  outer_diameter: 1200 mm
  thickness: 120 mm

load:
  pressure: 240 bar

factors:
  load: 1.25

inspection:
  depth_tolerance: 2 mm
  length_tolerance: 6 mm

cases:
  - name: nozzle N1
    component: {type: nozzle-corner, nozzle_diameter: 380 mm, nozzle_thickness: 115 mm, crack_depth: 4 mm}
    weld: {flaw_direction: across}    # the higher residual stress, though it is in the forging
    load:
      peak_scf: 3.1
      secondary_profile: {file: thick-vessel-corner.csv, from: inside}
  - name: long seam
    component: {type: axial-surface, side: inside, crack_depth: 20 mm, crack_length: 150 mm}
    weld: {flaw_direction: along}
    load:
      secondary_profile: {file: thick-vessel-wall.csv, from: inside}

confirmed:
  weld-toe: The seam is ground flush inside.

assessments:
  - id: separator
    title: Nozzle and seam
    method: fad
    residual_stress: pwht
    find: pressure-temperature
    temperatures: [-20 °C, 0 °C, 20 °C, 40 °C, 60 °C, 80 °C, 100 °C, 120 °C, 150 °C, 200 °C]
