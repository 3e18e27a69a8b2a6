"""The Tariff page: its rates, and the plan at those rates."""
