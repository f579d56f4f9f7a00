"""The port of a study."""
