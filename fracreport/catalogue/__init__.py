"""What the program declares and ships: formulas, checks, assumptions, types and examples."""
