"""The verbs that the package exports, and that the command line and the site call."""
