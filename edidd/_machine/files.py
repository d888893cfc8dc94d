"""Replacing a file so that a reader, or the next boot, finds all of the old one or all of the new."""

import contextlib
import os


def write_atomically(
    path: str | os.PathLike[str], content: bytes, permissions: int | None = None
) -> None:
    """Replaces the file, or the one that it links to, and returns once that is on the disk.

    Without `permissions` it keeps those it had, and a new file follows the umask. Raises OSError.
    """
    target = os.path.realpath(path)
    folder = os.path.dirname(target)
    temporary = os.path.join(folder, f".edidd-{os.urandom(6).hex()}.new")
    try:
        if permissions is None and os.path.exists(target):
            permissions = os.stat(target).st_mode & 0o7777
        with open(temporary, "xb") as file:
            if permissions is not None:
                os.fchmod(file.fileno(), permissions)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
    _sync_folder(folder)


def remove(path: str | os.PathLike[str]) -> None:
    """Removes the file if it is there, and returns once that is on the disk. Raises OSError."""
    if os.path.lexists(path):
        os.unlink(path)
        _sync_folder(os.path.dirname(os.path.abspath(path)))


def _sync_folder(folder: str) -> None:
    """Makes a change of the folder's entries survive a power cut, where the file system can."""
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
