"""Typesetting: a tree becomes notation, notation becomes boxes, boxes become SVG with real text."""
