"""How Sphinx builds the manual, for `./run manual`."""

project = "fracreport"
extensions = ["myst_parser"]
myst_heading_anchors = 4
# Quotes and dashes stay as they are typed, since users copy them into specs.
smartquotes = False

html_theme = "furo"
html_title = "fracreport"
html_copy_source = False
html_show_copyright = False
