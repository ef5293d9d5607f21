"""Readback checks railway authorities passed by voice radio."""
