"""The one way in for XML, plain or zipped."""

import bz2
import gzip
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ParseError  # nosec B405: defusedxml does the parsing

from defusedxml import DefusedXmlException, ElementTree

from georisk.errors import InputError, listing

MOST_BYTES = 1_000_000_000


def members(path: Path) -> list[str]:
    """Return the XML files inside a zip; nothing for any other file."""
    if not zipfile.is_zipfile(path):
        return []
    try:
        with zipfile.ZipFile(path) as archive:
            return [name for name in archive.namelist() if name.lower().endswith(".xml") and "__MACOSX" not in name]
    except zipfile.BadZipFile:
        return []


@contextmanager
def _as_input_errors(name: str) -> Iterator[None]:
    try:
        yield
    except DefusedXmlException:
        raise InputError(f"{name} declares a DTD or entities, which georisk does not read. Remove them.") from None
    except (ParseError, ValueError, LookupError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{name} is damaged, cut short or not XML ({error}). Download or export it again.") from None
    except OSError as error:
        raise InputError(
            f"{name} cannot be read: {error.strerror or error}. Check the path and its permissions."
        ) from None


def read_xml(path: Path, name: str, member: str) -> Element:
    """Return the root, with namespaces removed. Of a zip, read its only XML file or else the one called ``member``."""
    with _as_input_errors(name):
        root = ElementTree.fromstring(_content(path, name, member), forbid_dtd=True)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def require_no_entities(path: Path, name: str) -> None:
    """For a file that a library parses by itself. Entities can only be declared before the first element."""
    opener: Any = {".bz2": bz2.open, ".gz": gzip.open}.get(path.suffix.lower(), open)
    with _as_input_errors(name), opener(path, "rb") as file:
        next(ElementTree.iterparse(file, ["start"], forbid_dtd=True))


def _content(path: Path, name: str, member: str) -> bytes:
    too_large = InputError(f"{name} holds over {MOST_BYTES / 1e9:g} GB of XML. Cut it down to the area of the study.")
    if not zipfile.is_zipfile(path):
        if path.stat().st_size > MOST_BYTES:
            raise too_large
        return path.read_bytes()
    inside = members(path)
    chosen = inside if len(inside) == 1 else [other for other in inside if Path(other).name.lower() == member]
    if len(chosen) != 1:
        raise InputError(f"{name} should hold one {member}, but holds: {listing(inside) or 'no XML file'}.")
    with zipfile.ZipFile(path) as archive:
        if archive.getinfo(chosen[0]).file_size > MOST_BYTES:
            raise too_large
        return archive.read(chosen[0])
