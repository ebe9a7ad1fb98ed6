"""The dig list: a response and a date for each flaw, and a pressure to hold until then."""
