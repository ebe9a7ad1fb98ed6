"""The publications that formulas cite."""

from __future__ import annotations

from ..trace import Publication

ISO_27306 = Publication(
    "ISO 27306:2016",
    "ISO 27306:2016, Metallic materials — Method of constraint loss correction of CTOD fracture "
    "toughness for fracture assessment of steel components. Second edition. ISO, Geneva.",
    equation_word="Formula",
)
AINSWORTH = Publication(
    "Ainsworth",
    "R. A. Ainsworth, The assessment of defects in structures of strain hardening material. "
    "Central Electricity Generating Board, Berkeley Nuclear Laboratories.",
)
TADA = Publication(
    "Tada, Paris and Irwin",
    "H. Tada, P. C. Paris and G. R. Irwin, The Stress Analysis of Cracks Handbook, 1973.",
    secondary=True,
)
NEWMAN_RAJU = Publication(
    "Newman and Raju",
    "J. C. Newman, Jr. and I. S. Raju, stress-intensity factor equations, NASA TM-85793.",
    secondary=True,
)
BS_7910 = Publication(
    "BS 7910",
    "BS 7910, Guide to methods for assessing the acceptability of flaws in metallic structures.",
    secondary=True,
)
ASTM_E1921 = Publication(
    "ASTM E1921",
    "ASTM E1921, Standard test method for determination of reference temperature, T0, for "
    "ferritic steels in the transition range.",
    secondary=True,
)
ZAHOOR = Publication(
    "Zahoor",
    "A. Zahoor, Closed form expressions for fracture mechanics analysis of cracked pipes. Journal "
    "of Pressure Vessel Technology 107, 1985.",
    secondary=True,
)
KASTNER = Publication(
    "Kastner", "Kastner's local collapse load of a circumferential flaw in a pipe.", secondary=True
)
DNV_C203 = Publication(
    "DNV-RP-C203", "DNV-RP-C203, Fatigue design of offshore steel structures.", secondary=True
)
DAWES = Publication(
    "Dawes",
    "M. G. Dawes, The CTOD design curve approach: limitations and changes. The Welding Institute.",
)
MALL_NEWMAN = Publication(
    "Mall and Newman",
    "S. Mall and J. C. Newman, Jr., The Dugdale model for the compact specimen. "
    "NASA TM-85714, October 1983.",
)
READ = Publication(
    "Read",
    "D. T. Read, Applied J-integral in HY130 tensile panels and implications for fitness for "
    "service assessment. NBSIR 82-1670, National Bureau of Standards, July 1982.",
)
EPRI = Publication(
    "EPRI NP-1931",
    "EPRI report NP-1931, the handbook of fully plastic solutions for elastic-plastic fracture.",
    secondary=True,
)
BEND_TEST = Publication(
    "ISO 12135",
    "ISO 12135, Metallic materials — Unified method of test for the determination of quasistatic "
    "fracture toughness.",
    secondary=True,
)
API_579 = Publication("API 579-1", "API 579-1/ASME FFS-1, Fitness-For-Service.", secondary=True)
BOWNESS_LEE = Publication(
    "Bowness and Lee",
    "Bowness and Lee's fits to three-dimensional finite elements, for a semi-elliptical flaw at "
    "the toe of a weld.",
    secondary=True,
)
BURDEKIN_TAYLOR = Publication(
    "Burdekin and Taylor",
    "Burdekin and Taylor's limit pressure of a sphere with a through crack.",
    secondary=True,
)
BOWIE = Publication(
    "Fits to Bowie", "Fits to Bowie's solution for cracks at a round hole.", secondary=True
)
NEDO_21480 = Publication(
    "NEDO-21480",
    "General Electric, report NEDO-21480: K of a crack at a nozzle's corner.",
    secondary=True,
)
KOBAYASHI = Publication(
    "Kobayashi", "Kobayashi's solution for a crack at a nozzle's corner.", secondary=True
)
NG_18 = Publication(
    "NG-18",
    "The equations for axial flaws in line pipe from Battelle's project NG-18 for the American Gas "
    "Association.",
    secondary=True,
)
MODIFIED_LN_SEC = Publication(
    "Modified Ln-Sec",
    "Two articles on the modified Ln-Sec equation, Oil & Gas Journal, 6 and 13 October 2008.",
    secondary=True,
)
CFR_192 = Publication(
    "49 CFR",
    "US Code of Federal Regulations, title 49, part 192, as amended to April 2023.",
)
ASME_XI = Publication(
    "ASME XI", "ASME Boiler and Pressure Vessel Code, Section XI.", secondary=True
)
CODE_CASE_220 = Publication(
    "B31.12 Code Case 220",
    "ASME B31.12, Code Case 220: rates of fatigue crack growth of pipeline steel in hydrogen, "
    "after San Marchi and others, PVP2024-122529.",
    secondary=True,
)
WALKER = Publication(
    "Walker", "Walker's equation for the effect of the stress ratio on growth.", secondary=True
)
