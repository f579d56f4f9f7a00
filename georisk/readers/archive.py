"""Opens zip files, within the limits on their size."""

import lzma
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from georisk import limits
from georisk.errors import InputError


@contextmanager
def opened(path: Path, name: str, most_bytes: int = limits.UNZIPPED_BYTES) -> Iterator[zipfile.ZipFile]:
    """A member is never unpacked past its stated size, so the stated sizes can be trusted."""
    try:
        with zipfile.ZipFile(path) as archive:
            limits.require_size(
                sum(member.file_size for member in archive.infolist()), most_bytes, f"{name}, unzipped,"
            )
            if len(archive.infolist()) > limits.ZIPPED_FILES:
                raise InputError(f"{name} holds over {limits.ZIPPED_FILES:,} files. Unzip the one that you need.")
            if any(member.flag_bits & 1 for member in archive.infolist()):
                raise InputError(f"{name} has a password. Unzip it first.")
            yield archive
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, NotImplementedError, UnicodeDecodeError) as error:
        raise InputError(f"{name} is damaged or cut short ({error}). Save or download it again.") from None
    except OSError as error:
        raise InputError(
            f"{name} cannot be unzipped: {error.strerror or error}. Check the file, and that the disk has room."
        ) from None


@contextmanager
def unzipped(path: Path, name: str) -> Iterator[Path]:
    """Yield a temporary folder with the zip's files. A member's name cannot lead out of it."""
    with tempfile.TemporaryDirectory(prefix="georisk-", ignore_cleanup_errors=True) as folder:
        with opened(path, name) as archive:
            try:
                archive.extractall(folder, [member for member in archive.namelist() if "__MACOSX" not in member])
            except (ValueError, IndexError) as error:  # a member without a usable name
                raise zipfile.BadZipFile(error) from None
        yield Path(folder)
