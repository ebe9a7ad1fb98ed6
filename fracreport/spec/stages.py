"""The option `stages`: assessments inside an assessment."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ..errors import BadValueError, Place, quoted
from .document.yaml_tree import Node, Pairs, Scalar
from .kinds import Kind, ListOf, Reading, Schema, Section
from .model import STAGES_KEY, AssessmentSpec

# Each trial of a search runs them all.
MOST_STAGES = 12


@dataclass(frozen=True, eq=False)
class Stages(Kind):
    """A method declares this. The reader then gives it the kind of each `stage`."""

    methods: tuple[str, ...]
    # The chain's own options that pass to each stage, as its blocks do.
    shared: tuple[str, ...]
    # The options of those methods that mean nothing in a stage, each with what to do instead.
    left_out: tuple[tuple[str, str], ...]
    stage: Kind | None = None

    def read(self, node: Node, place: Place, reading: Reading) -> tuple[AssessmentSpec, ...] | None:
        assert self.stage is not None
        known = len(reading.problems)
        stages = [entry.value for entry in ListOf(self.stage).entries(node, place, reading)]
        if len(stages) > MOST_STAGES:
            message = f"There are more than the limit of {MOST_STAGES} stages."
            raise BadValueError(message, "Join stages of growth in one `spectrum`.")
        sound = [one for one in stages if one is not None]
        reading.refuse_repeats((one.id, one.place.child("id")) for one in sound if one.id)
        reading.refuse_repeats((one.title, one.place.child("title")) for one in sound if one.title)
        for one in sound:
            for key, mend in self.left_out:
                if key in one.entries:
                    reading.refuse(one.entries[key].place, "A stage does not take this.", mend)
        return tuple(stages) if len(reading.problems) == known else None

    def _schema(self) -> Schema:
        assert self.stage is not None
        schema = self.stage.schema()
        for variant in schema["oneOf"]:
            for key, _ in self.left_out:
                variant["properties"].pop(key, None)
        return {"anyOf": [{"type": "array", "items": schema}, schema]}

    def refuse_another_method(self, node: Node, known: tuple[str, ...]) -> None:
        named = node.get("method") if isinstance(node, Pairs) else None
        if isinstance(named, Scalar) and named.text in known and named.text not in self.methods:
            raise BadValueError(
                f"Method {quoted(named.text)} cannot be a stage.",
                f"Use one of: {', '.join(self.methods)}. Or make it an assessment of its own.",
                named.line,
            )


def stages_among(options: Section) -> Stages | None:
    kind = options.keys.get(STAGES_KEY)
    return kind if isinstance(kind, Stages) else None


def with_what_stages_inherit(chain: AssessmentSpec, kind: Stages) -> AssessmentSpec:
    if not chain.stages:
        return chain
    inherited = {
        key: entry for key, entry in chain.entries.items() if "." in key or key in kind.shared
    }
    stages = tuple(replace(stage, inherited=inherited) for stage in chain.stages)
    entry = replace(
        chain.entries[STAGES_KEY], value=stages, typed=", ".join(stage.id for stage in stages)
    )
    return replace(chain, entries={**chain.entries, STAGES_KEY: entry})
