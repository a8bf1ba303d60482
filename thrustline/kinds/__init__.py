"""A folder for each kind of structure. `registry` lists them; none imports another."""
