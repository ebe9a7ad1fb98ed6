"""The HTTP service and its web page. Workers import this too, so it imports nothing."""
