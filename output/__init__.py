"""Paper: scenes, page layout, sheets, tables and the writers that replay them."""
