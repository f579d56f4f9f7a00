"""Drafts a study for the user's layers. Every guess is written down, to be confirmed."""
