"""The checks that make the verdict.

Everything in the file is either used by a check, or named in one as left out.
"""
