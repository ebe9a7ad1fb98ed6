"""Method `stages`: one flaw through a list of static and growing assessments."""
