"""Our own charts of β_0, for those who do not have the figures of ISO 27306."""
