"""A file of one cross-section, given by its outline."""
