"""From the files that a user writes to checked values in working units."""
