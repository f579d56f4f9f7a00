"""Damage states in, the performance of a system out."""
