"""A first look at a table: what it holds, and a spec that would read it."""
