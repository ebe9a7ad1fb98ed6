"""Tables of cases, such as the listing of an inspection."""
