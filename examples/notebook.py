"""A study with pandas, whose cells can go into a notebook: python examples/notebook.py OUT"""

import sys

import pandas as pd

import fracreport

# %% A spec as a mapping, and its cases as a frame whose headings are those of a file.
spec = {
    "fracreport": 1,
    "document": {"title": "Depths of a flaw in a pipe"},
    "material": {
        "temperature": "0 °C",
        "yield_strength": "360 MPa",
        "tensile_strength": "460 MPa",
        "youngs_modulus": "207 GPa",
        "yielding": "continuous",
    },
    "toughness": {"charpy": {"energy": ["62 J", "55 J", "70 J"], "temperature": "-20 °C"}},
    "component": {
        "type": "axial-surface",
        "outer_diameter": "508 mm",
        "thickness": "12.7 mm",
        "side": "outside",
        "crack_length": "80 mm",
    },
    "load": {"pressure": "100 bar"},
    "assessments": [{"id": "pipe", "method": "fad"}],
}
flaws = pd.DataFrame({"crack_depth [mm]": [2, 4, 6, 8]}, index=["A", "B", "C", "D"])

# %% At the end of a cell, a record shows its verdict and diagram.
record = fracreport.assess(fracreport.load(spec, cases=flaws))

# %% The results, and the steps of one.
print(record.to_frame()[["case", "verdict", "load_factor", "critical_pressure", "rests_on"]])
print(record.results[0].to_frame()[["step", "title", "value", "unit"]].tail())

# %% The report carries the spec and the table, and so can be signed and verified.
fracreport.render(record, sys.argv[1] if len(sys.argv) > 1 else "out")
