"""A port as a system: berths, cranes, power and gates."""
