"""The checks that rest on the limit analysis, for one ring or for several spans."""
