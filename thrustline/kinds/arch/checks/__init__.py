"""The checks that make the verdict. Whatever the file says is either used by one, or named in one as left out."""
