"""The pressure at which an axial crack bursts a pipe, by the pipeline industry's models."""
