"""`edidctl export`: one layout, and a writer for each format."""
