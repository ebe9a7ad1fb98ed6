"""The plastic zone and CTOD of the strip-yield model."""
