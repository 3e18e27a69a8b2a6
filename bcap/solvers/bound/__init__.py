"""A true lower bound from prices on berth time and crane time."""
