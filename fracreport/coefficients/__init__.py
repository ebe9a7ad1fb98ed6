"""Our tables of influence coefficients: their grid, their files, and interpolation in them."""
