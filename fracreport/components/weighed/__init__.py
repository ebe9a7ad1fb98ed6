"""K from influence coefficients and weight functions, under any stress through the wall."""
