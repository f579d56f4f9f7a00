"""Finding, decoding and fingerprinting the files that a study names."""

import codecs
import hashlib
import os
from pathlib import Path

from georisk.errors import InputError, suggestion
from georisk.memo import Memo

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SHAPEFILE_PARTS = (".dbf", ".shx", ".prj", ".cpg")


class Files:
    """Opens paths relative to a study's folder, and remembers them for the checksums."""

    def __init__(self, folder: Path, memo: Memo | None = None) -> None:
        self.folder, self.memo = folder, memo
        self._used: dict[str, Path] = {}

    def find(self, written: str) -> Path:
        path = self.folder / os.path.expanduser(written.replace("\\", "/"))  # noqa: PTH111 (never raises)
        if not os.path.exists(path):  # noqa: PTH110 (false, not an error, for an impossible name)
            beside = [other.name for other in path.parent.iterdir()] if os.path.isdir(path.parent) else []  # noqa: PTH112
            raise InputError(f"{written}: no such file (looked for {path}).{suggestion(path.name, beside)}")
        self._used[written] = path
        if path.suffix.lower() == ".shp":
            for part in path.parent.iterdir():
                if part.stem == path.stem and part.suffix.lower() in _SHAPEFILE_PARTS:
                    self._used[written[: -len(path.suffix)] + part.suffix] = part
        return path

    def checksums(self) -> dict[str, str]:
        """Return the SHA-256 of each file, by the path that the study gives."""
        sums = {}
        for written, path in sorted(self._used.items()):
            digest = hashlib.sha256()
            for member in sorted(filter(Path.is_file, path.rglob("*"))) if path.is_dir() else [path]:
                with member.open("rb") as file:
                    while chunk := file.read(1 << 20):
                        digest.update(chunk)
            sums[written] = digest.hexdigest()
        return sums


def read_text(path: Path, name: str, encoding: str | None = None, remedy: str = "Save it as UTF-8.") -> str:
    """Decode a file by its byte-order mark, else as ``encoding``, else as UTF-8. A code page is never guessed."""
    try:
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror}. Check the path and its permissions.") from None
    encoding = next((codec for mark, codec in _MARKS if raw.startswith(mark)), encoding or "utf-8")
    try:
        text = raw.decode(encoding)
    except LookupError:
        raise InputError(f'{name}: {encoding!r} is not an encoding. Try "utf-8" or "windows-1253".') from None
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise InputError(f"{name}, line {line}: the text is not {encoding.upper()}. {remedy}") from None
    if "\0" in text:
        raise InputError(f"{name} is not text, or is UTF-16 without a byte-order mark. {remedy}")
    return text
