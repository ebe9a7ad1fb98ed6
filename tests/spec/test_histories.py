"""Histories as loggers write them: the cycles and the time of the tidy one, or a named cause."""

from datetime import datetime, timedelta

import pytest
from by_hand import critical_half_length, cycles_between
from pytest import approx  # noqa: PT013
from support import doubts, record_of, result_of, values
from tabled import account, block_of, cycles_of, notices, reading, refused

BARS = [40, 62, 35, 60, 41, 65, 30, 58, 44, 61, 38, 63]
# Counted by hand from 65 round to 65, in MPa.
CYCLES = {1.4: 1, 1.9: 1, 2.2: 1, 2.3: 1, 2.8: 1, 3.5: 1}
HOURS = 8766
PIPE = "history-pipe"
START = datetime(2025, 3, 1, 18)


def rows(form="%Y-%m-%d %H:%M", start=START, step=timedelta(hours=1), bars=BARS):
    return [f"{start + at * step:{form}},{bar}" for at, bar in enumerate(bars)]


def table(lines, header="Timestamp,Pressure [bar]"):
    return "\n".join((header, *lines))


def with_rows(*added, at=5):
    return [*rows()[:at], *added, *rows()[at:]]


def assert_is_tidy(data, **keys):
    block = block_of(PIPE, data, **keys)
    assert cycles_of(block) == CYCLES
    assert (block.duration or block.recorded).value * HOURS == approx(12)
    assert block.highest.value == approx(6.5)


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d %H:%M",
        "%Y-%m-%dT%H:%M:%SZ",
        "%Y-%m-%dT%H:%M:%S.000+01:00",
        "%Y/%m/%d %H:%M:%S",
        "%d.%m.%Y %H:%M",
        "%d/%m/%y %H:%M",
        "%m/%d/%Y %I:%M:%S %p",
        "%d-%b-%Y %H:%M:%S UTC",
        "%a %d %B %Y %H:%M",
        "%H:%M:%S",
        "%d%b%Y:%H:%M:%S",
        "%Y%m%d%H%M%S",
    ],
)
def test_each_form_of_stamp_gives_the_duration(form):
    assert_is_tidy(table(rows(form)))
    assert notices(PIPE, table(rows(form))) == {}


def timed(header, times):
    return table([f"{time},{bar}" for time, bar in zip(times, BARS, strict=True)], header)


def in_units(heading, scale=1, offset=0):
    return table(rows(bars=[f"{bar * scale + offset:.7f}" for bar in BARS]), f"Time,{heading}")


TAGGED = table(
    [line for row in rows() for line in (row.replace(",", ",PT1,"), f"{row[:16]},PT2,20")],
    "Timestamp,Tag,Pressure [bar]",
)


@pytest.mark.parametrize(
    ("data", "keys"),
    [
        (table(rows("%d.%m.%Y,%H:%M"), "Date,Time,Pressure [bar]"), {}),
        (table(rows()).replace(",", " "), {}),
        (table(rows(), "Date Time Pressure_bar").replace(",", " "), {}),
        (table(rows(), ",Pressure [bar]"), {}),
        (table(rows()[::-1]), {}),
        (table(with_rows("Timestamp,Pressure [bar]", "# a note, on a line")), {}),
        (timed("Time [h],Pressure [bar]", range(12)), {}),
        (timed("time_s,p_bar", range(0, 43200, 3600)), {}),
        (timed("epoch,Pressure [bar]", range(1740852000, 1740895200, 3600)), {}),
        (timed("Date,Pressure [bar]", [45717 + hour / 24 for hour in range(12)]), {}),
        (timed("Elapsed,Pressure [bar]", [f"{120 + hour}:00:00" for hour in range(12)]), {}),
        (
            timed("# the pressure\n#\n#time,p", range(12)).replace(",", "  "),
            {"units": {"pressure": "bar", "time": "h"}},
        ),
        (in_units("Pressure kPa(g)", 100), {}),
        (in_units("Pressure (kPa(g))", 100), {}),
        (in_units("Pressure [bar] (gauge)"), {}),
        (in_units("PT-101 [barg]"), {}),
        (in_units("Pressure [bara]", 1, 1.01325), {}),
        (in_units("Pressure kPa (abs)", 100, 101.325), {}),
        (in_units("Current [mA]", 0.16, 4), {"scale": "6.25 bar", "zero": 4}),
        (in_units("Ch 1", 10), {"scale": "0.01 MPa", "of": "pressure"}),
        (table([f"{row},bar,Good" for row in rows()], "Timestamp,Value,Unit,Quality"), {}),
        (table([f"{row},50" for row in rows()], "Time,Pressure [bar],Pressure setpoint [bar]"), {}),
        (
            table(
                [f"{row},{'Fault' * (at % 2)}" for at, row in enumerate(rows())],
                "Time,Pressure [bar],Pump status",
            ),
            {},
        ),
        (
            table(
                [f"{row},{100 + at}" for at, row in enumerate(rows())],
                "Time,PT [bar],Ambient pressure [kPa]",
            ),
            {},
        ),
        (table(["TS,bar", ",Smp", *rows()], "TOA5,site\nTIMESTAMP,Pressure"), {}),
        (TAGGED, {"where": {"Tag": "PT1"}}),
    ],
)
def test_each_layout_gives_the_tidy_history(data, keys):
    assert_is_tidy(data, **keys)
    assert notices(PIPE, data, **keys) == {}


def test_rows_out_of_order_are_sorted_and_named():
    data = table(sorted(rows(), key=lambda row: row[-2:]))
    assert_is_tidy(data)
    assert "out of order" in notices(PIPE, data)["history-order"]


def test_the_hour_that_comes_twice_in_autumn_keeps_its_order():
    minutes = [0, 20, 40, 60, 80, 100, 60, 80, 100, 120, 140, 160]
    stamps = [datetime(2025, 10, 26, 1) + timedelta(minutes=minute) for minute in minutes]
    block = block_of(PIPE, timed("Time,Pressure [bar]", stamps))
    assert (cycles_of(block), block.recorded.value * HOURS) == (CYCLES, approx(4))


OUTAGE = table(rows()[:6] + rows(start=START + timedelta(days=275))[6:])


@pytest.mark.parametrize("keys", [{}, {"duration": "275 days"}, {"duration": "12 hours"}])
def test_an_outage_is_no_service(keys):
    assert_is_tidy(OUTAGE, **keys)
    assert (
        "gaps: 1, of 275 days in all (before line 8)"
        in notices(PIPE, OUTAGE, **keys)["history-gaps"]
    )


def test_one_key_says_what_becomes_of_gaps_and_the_report_says_so_too():
    assert notices(PIPE, OUTAGE, gaps="skip") == {}
    assert "does not count as service" in account(PIPE, OUTAGE, gaps="skip")
    assert block_of(PIPE, OUTAGE, gaps="quiet").recorded.value * 365.25 == approx(275.5)
    assert "counts as service with no cycle" in account(PIPE, OUTAGE, gaps="quiet")
    assert "line 8: The record has gaps" in refused(PIPE, OUTAGE, gaps="refuse")


@pytest.mark.parametrize(
    "cell", ["", "Bad", "NaN", "#N/A", "I/O Timeout", "[-11059] No Good Data", "-1.#IND"]
)
def test_hours_with_no_reading_are_no_service(cell):
    data = table(rows(bars=[*BARS[:5], *[cell] * 30, *BARS[5:]]))
    assert_is_tidy(data)
    assert_is_tidy(data, duration="42 hours")
    assert "rows with no reading: 30" in notices(PIPE, data)["history-gaps"]
    assert "line 7" in refused(PIPE, data, gaps="refuse")


def test_with_no_clock_the_duration_loses_the_share_of_the_blanks():
    lines = [f"a,{bar}" for bar in (*BARS, *[""] * 36)]
    assert_is_tidy(table(lines, "Site,Pressure [bar]"), duration="2 days")


@pytest.mark.parametrize("number", ["-9999", "-999.25", "9999", "32767", "-7999", "-99.9"])
def test_a_stand_in_is_named_and_left_out_only_if_asked(number):
    data = table(with_rows(f"2025-03-01 22:30,{number}"))
    assert "line 7, column “Pressure [bar]”" in refused(PIPE, data)
    assert_is_tidy(data, gaps="skip")


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [
        ("Quality", "Good", "Bad"),
        ("StatusCode", "OK", "Comm fail"),
        ("OPC quality", 192, 0),
        ("Valid", 1, 0),
        ("Questionable", "False", "True"),
    ],
)
def test_readings_that_are_flagged_are_left_out(heading, good, bad):
    lines = [f"{row},{bad if ':30' in row else good}" for row in with_rows("2025-03-01 22:30,0")]
    data = table(lines, f"Timestamp,Pressure [bar],{heading}")
    assert_is_tidy(data)
    assert "1 flagged as bad" in notices(PIPE, data)["history-gaps"]


def test_flags_that_are_not_understood_and_a_frozen_sensor_are_named():
    flagged = table(
        [f"{row},{at % 2}" for at, row in enumerate(rows())], "Time,Pressure [bar],Flag"
    )
    assert "meaning is not known" in notices(PIPE, flagged)["history-quality"]
    frozen = table(rows(bars=[*BARS, *[50] * 100, *BARS]))
    assert "from line 14 to line 113" in notices(PIPE, frozen)["history-frozen"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (TAGGED, "“PT1” (12), “PT2” (12)"),
        (TAGGED.replace("Tag", "Source"), "several sensors"),
        (TAGGED.replace("Tag", "Channel").replace("PT", ""), "several sensors"),
        (table(rows() + rows(bars=[20] * 12)), "two readings for one time"),
        (
            table([f"{row},1" for row in rows()], "Time,Pressure setpoint [bar],PT-101"),
            "a setpoint",
        ),
        (table(rows(), "Time,Average pressure [bar]"), "a mean"),
        (table(rows(), "Time,von Mises stress [MPa]"), "no sign"),
        (table([f"{row},1" for row in rows()], "Time,PT1 [bar],PT2 [bar]"), "of one load"),
        (table(with_rows("2025-03-01 22:30,4o")), "line 7"),
        (
            table(
                [f"{row},{row[-1]}" for row in rows()],
                "Time,Discharge [psi],Suction pressure [psi]",
            ),
            "of one load",
        ),
        (table(rows(), "Time,Pressure [mA]"), "`scale: …`"),
        (table(rows(), "Time,Strain"), "outside the plausible range"),
    ],
)
def test_refusals(data, cause):
    assert cause in refused(PIPE, data)


def test_outages_in_a_short_uneven_record_and_in_one_column():
    hours = [0, 1, 3, 7, 8, 12, 17, 19, 4400, 4403, 8760, 8761]
    assert "gaps: 2" in notices(PIPE, timed("Time [h],Pressure [bar]", hours))["history-gaps"]
    assert_is_tidy(
        table([*map(str, BARS[:6]), *[""] * 12, *map(str, BARS[6:])], "Pressure [bar]"),
        duration="1 day",
    )


def test_times_with_no_unit_say_that_they_check_nothing():
    data = timed("Time,Pressure [bar]", range(12))
    assert "cannot check" in notices(PIPE, data, duration="1 year")["history-order"]


def test_dates_with_a_column_of_hours_are_of_one_sensor():
    data = timed(
        "Date,Hour,Pressure [bar]", [f"2025-03-0{1 + at // 4},{at % 4 * 6}" for at in range(12)]
    )
    block = block_of(PIPE, data)
    assert (cycles_of(block), block.recorded.value * HOURS) == (CYCLES, approx(72))


STRESSES = [50, 150, 20, 120]
# From 150 round to 150.
LIFE = cycles_between(2, critical_half_length(60, 200), [(130, 1), (70, 1)])


def life_of(data, changes=None, **keys):
    return result_of({"t": data}, **reading("history", **keys) | (changes or {}))


@pytest.mark.parametrize(("unit", "each"), [("µm/m", 1e6), ("microstrain", 1e6), ("%", 100)])
def test_a_strain_gives_the_life_of_its_stress(unit, each):
    data = table([f"{stress / 206_000 * each:.9f}" for stress in STRESSES], f"Strain [{unit}]")
    found = values(life_of(data))
    assert (found["dsigma_m"], found["life"]) == approx((130, LIFE), rel=1e-3)


HOURLY = table(rows(bars=STRESSES), "Time,Stress [MPa]")
YEARS = LIFE / 2 * 4 / HOURS


def test_the_times_alone_give_a_life_in_years():
    result = life_of(HOURLY, {"required_life": "1 year"})
    assert (values(result)["life_years"], result.warnings) == (approx(YEARS, rel=1e-3), ())


@pytest.mark.parametrize("typed", [{"duration": "1 year"}, {}])
def test_a_time_that_the_clock_belies_is_named_until_it_is_confirmed(typed):
    changes = reading("history", **typed) | {"required_life": "1000 years"}
    changes["load"] |= {} if typed else {"cycles_per_year": 2}
    result = result_of({"t": HOURLY}, **changes)
    assert values(result)["life_years"] == approx(LIFE / 2, rel=1e-3)
    assert "[`history-time`]" in " ".join(result.warnings)
    assert doubts(result)["history-duration"] == approx(YEARS / 1000, rel=1e-3)
    confirmed = result_of(
        {"t": HOURLY}, **changes, confirmed={"history-duration": "One test a year."}
    )
    assert "[`history-time`]" not in " ".join(confirmed.warnings)
    assert "history-duration" not in doubts(confirmed)


def test_the_readers_warning_stands_beside_the_life_and_not_beside_the_diagram():
    changes = reading(PIPE)
    life = {key: changes.pop(key) for key in ("method", "law", "threshold", "required_life")}
    both = [{"id": "static", "method": "fad"}, {"id": "life", **life}]
    results = record_of({"t": OUTAGE}, **changes, assessments=both).results
    assert ["[`history-gaps`]" in " ".join(one.warnings) for one in results] == [False, True]
