"""The sheets of a dome: the cracked lune with its hanging chain, and Eddy's construction."""
