"""Stages: each takes a flaw, writes its steps and criteria in its own scope, and hands one on."""
