"""Road networks: traffic, recovery and retrofit."""
