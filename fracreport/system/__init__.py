"""Files, processes and the program's own installation. Knows no fracture mechanics."""
