"""Opening a user's file within limits, and naming it in whatever goes wrong."""

from pathlib import Path

MAX_FILE_BYTES = 256_000_000


def read_bytes(path: Path) -> bytes:
    """Return the content of an ordinary file no larger than the limit."""
    try:
        if path.is_dir():
            raise ValueError("it is a folder: give one of the files in it")
        size = path.stat().st_size
        if not path.is_file():
            raise ValueError("it is a pipe or a device: save the data to a file")
        check_size(size)
        return path.read_bytes()
    except FileNotFoundError:
        raise ValueError("there is no such file: check the path") from None
    except OSError as error:
        raise ValueError(f"it cannot be read ({error.strerror})") from None


def check_size(size: int) -> None:
    """Refuse content of `size` bytes if that is above the limit."""
    if size > MAX_FILE_BYTES:
        raise ValueError(
            f"it holds {size / 1e6:,.0f} MB, above the limit of {MAX_FILE_BYTES / 1e6:,.0f} MB: "
            "cut out the earthquake, or keep fewer channels"
        )
