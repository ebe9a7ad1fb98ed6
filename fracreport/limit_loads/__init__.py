"""The reference stresses of cylinders, set against limit loads from CalculiX."""
