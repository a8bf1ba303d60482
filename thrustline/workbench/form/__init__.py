"""The form beside the drawing. It is made from the JSON Schema of the file's kind."""
