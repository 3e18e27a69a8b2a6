"""The command line. Each command imports the solvers only when it runs, to start quickly."""
