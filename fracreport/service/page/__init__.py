"""The web page's own routes, and the work behind them. They are no part of the contract."""
