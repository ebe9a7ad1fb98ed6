"""Flawed bodies: their sizes, stresses, K and collapse. `types` lists them."""
