"""`python -m seislib` is the `seislib` command."""

from seislib.suite.cli import main

raise SystemExit(main())
