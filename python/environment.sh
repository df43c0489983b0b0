# Sourced from the root of the project: enters .venv, with the tools for development in it.
[ -x .venv/bin/pip ] || python3 -m venv .venv
source .venv/bin/activate
if ! cmp -s python/requirements-dev.txt .venv/installed.txt; then
  pip install --quiet --requirement python/requirements-dev.txt
  cp python/requirements-dev.txt .venv/installed.txt
fi
