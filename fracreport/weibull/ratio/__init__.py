"""The equivalent CTOD ratio β, from the fields of a bend specimen and of a panel."""
