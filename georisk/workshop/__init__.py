"""Makes fragility curves: from analyses, from observed damage, and from pushover curves."""
