"""The utility networks of a study."""
