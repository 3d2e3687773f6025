"""python app.py: the same as the `jobprp` command, which by itself serves the dashboard."""

from runner.cli import main

if __name__ == "__main__":
    main()
