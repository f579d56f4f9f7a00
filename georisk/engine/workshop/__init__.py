"""Runs the fragility workshop: from files to curves, losses and their tables."""
