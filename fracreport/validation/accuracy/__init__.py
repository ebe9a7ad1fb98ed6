"""The page on the accuracy of K and collapse, worked out afresh."""
