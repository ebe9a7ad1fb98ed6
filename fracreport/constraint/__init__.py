"""ISO 27306's correction for loss of constraint, which methods share."""
