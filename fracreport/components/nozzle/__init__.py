"""A crack at the inner corner of a nozzle in a cylindrical shell."""
