import os

# On python-flint's numbers, SymPy's own factor_list fails to sort factors modulo a prime.
os.environ.setdefault("SYMPY_GROUND_TYPES", "python")
