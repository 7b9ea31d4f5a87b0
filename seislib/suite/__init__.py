"""Running the notebooks: reports, sweeps and the command line."""
