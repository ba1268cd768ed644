"""Folders and archives as one kind of tree, read on demand and within limits.

No name in an archive ever becomes a path on disk, so none can lead out of the scratch folder.
"""

import bz2
import gzip
import io
import lzma
import os
import re
import stat
import tarfile
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import IO, TypeAlias

MEGABYTE = 1_000_000
_MOST_MEMBERS = 200_000
_ZIP_MEMBER_MARK = b"PK\x01\x02"
_ZIP_ENCRYPTED, _ZIP_UTF8 = 0x1, 0x800
_ARCHIVE = re.compile(r"\.(zip|tar|tgz|tar\.(gz|bz2|xz)|rar|7z)$", re.IGNORECASE)
_CLUTTER = {
    "__macosx", "thumbs.db", "ehthumbs.db", "desktop.ini", "icon\r", "$recycle.bin",
    "__pycache__", "node_modules", "site-packages", "venv",
}  # fmt: skip

Stream: TypeAlias = IO[bytes] | io.BufferedIOBase
Opener: TypeAlias = Callable[[], Stream]


class Unreadable(Exception):
    """An entry is damaged, locked or too large."""


@dataclass(eq=False)
class Entry:
    """A file, which can be opened, or a folder. One in an archive has no ``path``."""

    name: str
    open: Opener | None = None
    path: Path | None = None
    members: list["Entry"] = field(default_factory=list, repr=False)

    @property
    def is_archive(self) -> bool:
        return self.open is not None and _ARCHIVE.search(self.name) is not None

    @property
    def is_container(self) -> bool:
        return self.open is None or self.is_archive

    @property
    def stem(self) -> str:
        if self.open is None:
            return self.name
        return _ARCHIVE.sub("", self.name) if self.is_archive else Path(self.name).stem


def is_clutter(name: str) -> bool:
    """What systems, editors and tools leave in a folder."""
    return name.startswith((".", "~$")) or name.endswith("~") or name.lower() in _CLUTTER


def _refuse(reason: str) -> Stream:
    raise Unreadable(reason)


def on_disk(path: Path, follow_link: bool = False) -> Entry:
    """A link counts only if it leads to a file in or below its own folder."""
    if os.path.islink(path) and not follow_link:
        target = Path(os.path.realpath(path))
        if not (target.is_relative_to(path.parent.resolve()) and os.path.isfile(target)):
            return Entry(path.name, partial(_refuse, "it is a link, which is not followed"))
    if os.path.isdir(path):
        return Entry(path.name, path=path)
    if not os.path.isfile(path):
        return Entry(path.name, partial(_refuse, "it is no ordinary file"))
    return Entry(path.name, lambda: path.open("rb"), path)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except Unreadable:
        raise
    except OSError as error:
        raise Unreadable(error.strerror or f"it is damaged ({error})") from None
    except Exception as error:  # on damaged data, the archive modules raise nearly anything
        raise Unreadable(f"it is damaged ({error})") from None


class Unpacker(ExitStack):
    """Reads entries until its megabytes are spent. Closing it deletes its scratch files."""

    def __init__(self, megabytes: int) -> None:
        super().__init__()
        self._megabytes = megabytes
        self._bytes_left = megabytes * MEGABYTE

    def read(self, entry: Entry, most_bytes: int) -> bytes:
        """The start of a file."""
        assert entry.open is not None
        with _reading(), entry.open() as stream:
            return self._counted(stream.read(most_bytes))

    def inside(self, entry: Entry) -> list[Entry]:
        """What a folder or an archive holds, by name."""
        with _reading():
            if entry.is_archive:
                found = _as_tree(self._members(entry))
            elif entry.path:
                found = [on_disk(path) for path in entry.path.iterdir()]
            else:
                found = entry.members
        return sorted(found, key=lambda each: each.name)

    def _counted(self, data: bytes) -> bytes:
        """The sizes that an archive declares may be lies, so we count what comes out."""
        self._bytes_left -= len(data)
        if self._bytes_left < 0:
            raise Unreadable(f"it is too large: more than {self._megabytes} MB when unpacked")
        return data

    def _scratch_copy(self, stream: Stream) -> IO[bytes]:
        copy = self.enter_context(tempfile.SpooledTemporaryFile(MEGABYTE))  # noqa: SIM115
        with stream:
            while chunk := stream.read(MEGABYTE):
                copy.write(self._counted(chunk))
        copy.seek(0)
        return copy

    def _members(self, entry: Entry) -> Iterator[tuple[str, Opener | None]]:
        assert entry.open is not None
        file: IO[bytes]
        if entry.path:
            file = self.enter_context(entry.path.open("rb"))
        else:
            file = self._scratch_copy(entry.open())
        start = file.read(6)
        file.seek(0)
        if start.startswith((b"Rar!", b"7z")) or entry.name.lower().endswith((".rar", ".7z")):
            raise Unreadable("only zip and tar archives are supported")
        if start.startswith(b"\x1f\x8b"):
            return _tar_members(self._scratch_copy(gzip.GzipFile(fileobj=file, mode="r")))
        if start.startswith(b"BZh"):
            return _tar_members(self._scratch_copy(bz2.BZ2File(file)))
        if start.startswith(b"\xfd7zXZ"):
            return _tar_members(self._scratch_copy(lzma.LZMAFile(file)))
        if entry.name.lower().endswith(".zip"):
            return _zip_members(file)
        return _tar_members(file)


def _check_count(members: int) -> None:
    if members > _MOST_MEMBERS:
        raise Unreadable(f"it has too many files: more than {_MOST_MEMBERS:,}")


def _zip_members(file: IO[bytes]) -> Iterator[tuple[str, Opener | None]]:
    # ZipFile loads the whole index at once, so its length is estimated first.
    chunks = iter(partial(file.read, MEGABYTE), b"")
    _check_count(sum(chunk.count(_ZIP_MEMBER_MARK) for chunk in chunks))
    archive = zipfile.ZipFile(file)
    for member in archive.infolist():
        name = member.filename
        if not member.flag_bits & _ZIP_UTF8:
            with suppress(UnicodeError):  # macOS writes UTF-8 without saying so
                name = name.encode("cp437").decode()
        is_folder = name.endswith(("/", "\\"))
        yield name, None if is_folder else partial(_open_zipped, archive, member)


def _open_zipped(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Stream:
    if member.flag_bits & _ZIP_ENCRYPTED:
        raise Unreadable("it is encrypted")
    if stat.S_ISLNK(member.external_attr >> 16):
        raise Unreadable("it is a link, which is not followed")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # zipfile expands the others without a bound, however little is asked for.
        raise Unreadable("its method of compression is not supported")
    return archive.open(member)


def _tar_members(file: IO[bytes]) -> Iterator[tuple[str, Opener | None]]:
    archive = tarfile.TarFile(fileobj=file)
    for count, member in enumerate(archive, 1):
        _check_count(count)
        yield member.name, None if member.isdir() else partial(_open_tarred, archive, member)


def _open_tarred(archive: tarfile.TarFile, member: tarfile.TarInfo) -> Stream:
    stream = archive.extractfile(member) if member.isfile() else None
    return stream or _refuse("it is a link or a device")


def _as_tree(members: Iterator[tuple[str, Opener | None]]) -> list[Entry]:
    root = Entry("")
    folders: dict[tuple[Entry, str], Entry] = {}
    for path, opener in members:
        parts = [part for part in re.split(r"[/\\]", path) if part not in ("", ".", "..")]
        file = Entry(parts.pop(), opener) if opener and parts else None
        parent = root
        for part in parts:
            if (parent, part) not in folders:
                folders[parent, part] = Entry(part)
                parent.members.append(folders[parent, part])
                _check_count(len(folders))
            parent = folders[parent, part]
        if file:
            parent.members.append(file)
    return root.members
