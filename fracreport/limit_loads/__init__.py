"""The reference stresses of cylinders and spheres, set against limit loads from CalculiX."""
