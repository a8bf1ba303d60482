"""Solving an arch, and the public classes that hold its results.

Every number is in the file's units of length and force, so a stress is a force per length squared.
x runs to the right and y up.
"""
