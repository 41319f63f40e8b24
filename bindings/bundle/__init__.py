"""Builds the stand-alone archive and the wheel, with Python's standard library alone."""
