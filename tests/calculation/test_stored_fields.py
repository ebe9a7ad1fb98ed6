"""What is None is left out of a stored file, so it must have a default to open with."""

import pytest
from pydantic import TypeAdapter

from fracreport import Record
from fracreport.record.beta import BetaRecord
from fracreport.weibull.outcome import Outcome


@pytest.mark.parametrize("kind", [Record, BetaRecord, Outcome])
def test_no_field_that_may_be_none_is_required(kind):
    schema = TypeAdapter(kind).json_schema()
    required = [
        (one["title"], name, one["properties"][name].get("anyOf", ()))
        for one in (schema, *schema["$defs"].values())
        for name in one.get("required", ())
    ]
    assert len(required) > 20
    assert [(owner, name) for owner, name, kinds in required if {"type": "null"} in kinds] == []
