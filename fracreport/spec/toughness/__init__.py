"""Tables of toughness results and Charpy energies."""
