"""The voussoir sheets and templates."""
