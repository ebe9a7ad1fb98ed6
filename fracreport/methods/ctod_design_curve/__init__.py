"""The allowable flaw size by the design curves of Dawes."""
