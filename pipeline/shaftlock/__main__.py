"""`python -m shaftlock`."""

from shaftlock.cli import main

main()
