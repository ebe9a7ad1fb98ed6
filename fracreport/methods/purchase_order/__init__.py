"""The toughness to order: the reverse procedure of ISO 27306, for a steel not yet bought."""
