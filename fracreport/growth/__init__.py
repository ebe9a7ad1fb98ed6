"""A flaw that grows: the ranges of K, the laws, and the integration of their rates."""
