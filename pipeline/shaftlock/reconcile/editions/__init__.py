"""Which files are one catalog, which are retired, and which differences are changes of edition."""
