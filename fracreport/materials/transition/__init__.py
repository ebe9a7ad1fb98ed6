"""Toughness in the transition of ferritic steel, as a function of temperature."""
