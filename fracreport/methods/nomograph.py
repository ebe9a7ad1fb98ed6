from ..spec.kinds import Section

NOMOGRAPH = Section({})


def nomograph_lookup(*a): ...
