"""The sheet that fetches inputs, and the symbols, sources and helpers that all floors share."""
