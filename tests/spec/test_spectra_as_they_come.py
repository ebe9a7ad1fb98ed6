"""Each form of a spectrum gives the cycles of the tidy one, or a message that names the cause."""

import pytest
from tabled import account, block_of, cycles_of, notices, refused

TIDY = {120: 100, 80: 1000, 40: 10000}


def table(header, *rows):
    return "\n".join((header, *rows))


ENDS = "30,150,100", "30,110,1000", "30,70,10000"
HALVED = "90,60,100", "70,40,1000", "50,20,10000"
BINS = "100,120,100", "60,80,1000", "20,40,10000"
RANGES = "120,100", "80,1000", "40,10000"
HALVES = table("Stress range [MPa],Full cycles,Half cycles", "120,,200", "80,900,200", "40,10000,")
FORMS = [
    (table("Min stress [MPa],Max stress [MPa],Cycles", *ENDS), {}),
    (table("Valley [MPa],Peak [MPa],Count", *ENDS), {}),
    (table("Smin (MPa),Smax (MPa),n", *ENDS), {}),
    (table("MinStress_MPa,MaxStress_MPa,Cycles", *ENDS), {}),
    (table("Unterspannung [MPa],Oberspannung [MPa],Lastspiele", *ENDS), {}),
    (table("From [MPa],To [MPa],Cycles", "150,30,100", "30,110,1000", "70,30,10000"), {}),
    (
        table("a,b,c", *ENDS),
        {"columns": {"minimum": 1, "maximum": 2, "cycles": 3}, "units": {"membrane_range": "MPa"}},
    ),
    (table("Mean stress [MPa],Stress amplitude [MPa],Cycles", *HALVED), {}),
    (table("Sm [MPa],Sa [MPa],Cycles", *HALVED), {}),
    (table("Mean [MPa],Half range [MPa],Cycles", *HALVED), {}),
    (
        table(
            "Mean stress [MPa],Max stress [MPa],Cycles", "90,150,100", "70,110,1000", "50,70,10000"
        ),
        {},
    ),
    (table("Peak-to-peak amplitude [MPa],Cycles", *RANGES), {}),
    (table("Max stress range [MPa],Cycles", *RANGES), {}),
    (table("Range from [MPa],Range to [MPa],Cycles", *BINS), {}),
    (table("Bin lower [MPa],Bin upper [MPa],Cycles", *BINS), {}),
    (table("From [MPa],To [MPa],Cycles", *BINS), {"columns": {"membrane_range": "To"}}),
    (table("Stress range [MPa],Cycles", "100-120,100", "60 – 80,1000", "<40,10000"), {}),
    (table("Range [MPa],Cycles", "120-100,100", "80-60,1000", "40-20,10000"), {}),
    (table("Δσ/2 [MPa],Cycles 2024", "60,100", "40,1000", "20,10000"), {}),
    (table("Stress range (±) [MPa],Cycles", "60,100", "40,1000", "20,10000"), {}),
    (
        table(
            "Amplitude lower edge [MPa],Amplitude upper edge [MPa],n",
            "1,60,100",
            "1,40,1000",
            "1,20,10000",
        ),
        {},
    ),
    (table("Stress range lower flange [MPa],Cycles", *RANGES), {}),
    (table("Stress range [MPa],To,Cycles", *BINS), {"columns": {"membrane_range": "To"}}),
    (table("Stress range [MPa],Cycles,Temperature range [K]", *(f"{row},9" for row in RANGES)), {}),
    (HALVES.replace("Half", "Partial"), {}),
    (HALVES, {}),
    (HALVES, {"columns": {"cycles": "Full cycles"}}),
    (HALVES, {"columns": {"cycles": "Half cycles"}}),
    (table("Stress range [MPa],Reversals", "120,200", "80,2000", "40,20000"), {}),
    (
        table(
            "Range [MPa],Full,Half,Total cycles",
            "120,0,200,100",
            "80,900,200,1000",
            "40,10000,0,10000",
        ),
        {},
    ),
    (table("Stress range [MPa],Cycles", *RANGES, "Total,11100"), {}),
    (table("Stress range [MPa],Cycles", *RANGES, ",11100"), {}),
    (
        table(
            "Stress range [MPa],Cycles,Cycles to failure,Cumulative cycles",
            *(f"{row},9,9" for row in RANGES),
        ),
        {},
    ),
    (
        table("range,mean,count,i_start,i_end", "120,1,100,0,4", "80,1,1000,5,6", "40,x,10000,7,9"),
        {"units": {"range": "MPa"}},
    ),
    (table("Range [V],Cycles", "6,100", "4,1000", "2,10000"), {"scale": "20 MPa"}),
    (table("Stress range [MPa],Cycles", "60,100", "40,1000", "20,10000"), {"scale": 2}),
    (
        table("Site,Stress range [MPa],Cycles", *(f"A,{row}" for row in RANGES), "B,9,9"),
        {"where": {"Site": "A"}},
    ),
]


@pytest.mark.parametrize(("data", "keys"), FORMS)
def test_each_form_gives_the_tidy_cycles(data, keys):
    assert cycles_of(block_of("spectrum", data, **keys)) == TIDY
    assert notices("spectrum", data, **keys) == {}


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (FORMS[0][0], "Min stress"),
        (FORMS[0][0], "Max stress"),
        (FORMS[7][0], "Mean stress"),
        (FORMS[7][0], "Stress amplitude"),
        (table("Range from [MPa],Range to [MPa],Cycles", *BINS), "Range from"),
    ],
)
def test_what_is_named_as_the_range_but_is_none_is_read_with_its_partner(data, named):
    keys = {"columns": {"membrane_range": named}}
    assert cycles_of(block_of("spectrum", data, **keys)) == TIDY
    assert "is no range" in notices("spectrum", data, **keys)["table-look-alike"]


@pytest.mark.parametrize(
    ("data", "means"), [(FORMS[0][0], [90, 70, 50]), (FORMS[7][0], [90, 70, 50])]
)
def test_each_cycle_keeps_its_mean(data, means):
    assert block_of("spectrum", data).cycles.means["membrane_range"].tolist() == means


def test_two_loads_each_by_its_ends():
    data = table(
        "Min pressure [bar],Max pressure [bar],Min moment [kN·m],Max moment [kN·m],Cycles",
        "20,70,-5,5,3",
    )
    ranges = {key: one.value for key, one in block_of("spectrum-pipe", data).greatest.items()}
    assert ranges == pytest.approx({"pressure_range": 5, "moment_range": 1e7})


@pytest.mark.parametrize(
    ("heading", "shares"),
    [("Frequency", (0.1, 0.9)), ("Share [%]", (10, 90)), ("Cycles [%]", (10, 90))],
)
def test_shares_need_their_total_for_a_time(heading, shares):
    data = table(f"Stress range [MPa],{heading}", f"80,{shares[0]}", f"40,{shares[1]}")
    assert "`total_cycles: …`" in refused("spectrum", data, duration="1 year")
    block = block_of("spectrum", data, duration="1 year", total_cycles=5000)
    assert cycles_of(block) == {80: 500, 40: 4500}
    assert cycles_of(block_of("spectrum", data)) == dict(zip((80, 40), shares, strict=True))


@pytest.mark.parametrize(
    ("data", "keys", "cause"),
    [
        (table("From [MPa],To [MPa],Cycles", *BINS), {}, "edges of bins of range, or the two ends"),
        (table("Min [MPa],Max [MPa],Cycles", *BINS), {}, "edges of bins of range, or the two ends"),
        (table("Range from [MPa],Cycles", *RANGES), {}, "upper edge"),
        (table("From [MPa],To [MPa],Cycles", *BINS, *BINS, "120,120,0"), {}, "edges of bins"),
        (table("Stress range [MPa],To,Cycles", *BINS), {}, "may be the upper edge"),
        (table("Range at top [MPa],Range at bottom [MPa],Cycles", *BINS), {}, "Any of"),
        (table("Range [MPa],Events,Cycles per event", *BINS), {}, "for each of “Events”"),
        (table("Range [MPa],Applied,N", *BINS), {}, "Any of"),
        (table("Range [MPa],Mio. Zyklen", *RANGES), {}, "scaled"),
        (table("Range [MPa],Zyklen pro Tag", *RANGES), {"duration": "1 year"}, "already gives"),
        (table("Range [MPa],Frequency", "9,0.05", "5,0.6"), {"duration": "1 year"}, "are shares"),
        (
            table("Min stress [MPa],Cycles", *RANGES),
            {"columns": {"membrane_range": 1}},
            "not headed as a range",
        ),
        (table("Stress range [MPa],Cycles", ">100,5"), {}, "line 2"),
        (table("Stress range [MPa],Applied,Cycles to failure", "9,9,9"), {}, "the steel can bear"),
        (
            table("Stress range [MPa],Allowable cycles", "9,9"),
            {"columns": {"cycles": 2}},
            "the steel can bear",
        ),
        (table("Stress range [MPa],Share [%]", "80,10", "40,60"), {"total_cycles": 9}, "sum to 70"),
        (table("Stress range [MPa],Cycles", *RANGES), {"total_cycles": 9}, "no `total_cycles`"),
        (table("Stress range [MPa],Cycles", *RANGES, "9999,1"), {}, "for no value"),
        (table("Stress range [MPa],Cycles", *RANGES), {"scale": "2 furlongs"}, "no unit of a load"),
    ],
)
def test_refusals(data, keys, cause):
    assert cause in refused("spectrum", data, **keys)


def test_a_total_is_counted_and_checked():
    data = table("Block,Stress range [MPa],Cycles", "a,80,10", "b,40,20", "Total,,90")
    assert "Rows of totals that are left out: 1 (line 4)" in account("spectrum", data)
    assert "is 90, but its rows sum to 30" in notices("spectrum", data)["table-total"]


def test_a_heading_gives_a_time_of_several_years():
    assert (
        block_of("spectrum", table("Range [MPa],Cycles in 25 years", *RANGES)).duration.value == 25
    )


def test_the_range_of_another_load_is_read_or_named():
    data = table("Δσm [MPa],Δσb [MPa],Cycles", *BINS)
    assert list(block_of("spectrum", data).greatest) == ["membrane_range", "bending_range"]
    assert "another load" in str(notices("spectrum", data, columns={"membrane_range": 1}))
