"""The command line, and sweeps: what they hold, how they run and how they are started."""
