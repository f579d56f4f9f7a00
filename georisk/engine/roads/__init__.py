"""The road analysis of a study."""
