"""Video timings: the tables that name them and the formulas that compute them."""
