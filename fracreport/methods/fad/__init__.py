"""The failure assessment diagram, with the constraint correction of ISO 27306."""
