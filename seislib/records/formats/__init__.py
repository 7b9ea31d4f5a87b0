"""One reader a format. Each turns a file's content into `Channel`s, in the file's own units."""
