"""Read's estimate of the applied J from strain."""
