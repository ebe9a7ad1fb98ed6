"""The applied J by the estimation schemes in Ainsworth's paper."""
