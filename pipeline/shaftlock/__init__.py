"""Catalogs of keyless shaft-hub bushings as a checked, queryable dataset."""
