"""Files that give the constraint correction: nomographs and a computed β."""
