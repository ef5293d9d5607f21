"""Users' text files, read the way people really save them."""
