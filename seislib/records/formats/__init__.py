"""One reader a format. Each has `recognises(lines)` and `read(lines)`, which returns the file's channels."""
