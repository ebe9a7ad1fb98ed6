"""Writing the files of one calculation, and seeing to those of its earlier runs."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from ..errors import FracreportError
from .edition import Edition
from .folder import NOT_REMADE, Folder, opened
from .ledger import read_ledger
from .withdrawal import index_may_list


@dataclass(frozen=True)
class Published:
    """`written` has the files that were asked for. The user must be shown the `notices`."""

    written: list[Path]
    remade: list[Path]
    notices: list[str]
    withdrawal: str | None


def publish(
    directory: Path,
    edition: Edition,
    asked: Callable[[], Mapping[str, bytes]],
    makers: Mapping[str, Callable[[], bytes]],
    keep: Collection[bytes] = (),
) -> Published:
    """`makers` has every file that the calculation can give, by name. `keep` holds its inputs."""

    def survey(folder: Folder) -> list[str]:
        folder.note_changes(edition.source, edition.inputs)
        return folder.judge(makers, edition, keep)

    withdrawn = False
    try:
        # Before the lock, so that runs into one folder lay out their pages side by side.
        files = dict(asked())
        with opened(directory) as folder:
            withdrawn = _withdraw_index(folder, makers)
            remade = {}
            for name in survey(folder):
                try:
                    if name not in files:
                        remade[name] = makers[name]()
                except FracreportError as error:
                    folder.mark(name, not_remade(error))
            losses = folder.losses(remade, edition)
            folder.save_with(files | remade, edition, keep)
    except FracreportError as error:
        if withdrawn:
            error.add_note(withdrawal_notice(directory))
        _tell_what_is_stale(error, directory, edition.source, makers, survey)
        raise
    return Published(
        [directory / name for name in files],
        [directory / name for name in remade],
        losses + folder.notices([edition.source]),
        withdrawal_notice(directory) if withdrawn else None,
    )


def each_of(
    names: Iterable[str], makers: Mapping[str, Callable[[], bytes]]
) -> Callable[[], dict[str, bytes]]:
    return lambda: {name: makers[name]() for name in names}


@contextmanager
def stale_if_refused(
    directory: Path | None, source: str, names: Collection[str], inputs: str | None = None
) -> Iterator[None]:
    """Around the reading and calculating: a refusal gets notes on the reports that remain.

    If the `inputs` are known, the fault may lie in an option, and what was made of them stands.
    """

    def survey(folder: Folder) -> None:
        if inputs is None:
            folder.note_refusal(source, names)
        else:
            folder.note_changes(source, inputs)
            folder.note_unknown(source, names, NOT_REMADE)

    try:
        yield
    except FracreportError as error:
        if directory is not None:
            _tell_what_is_stale(error, directory, source, names, survey)
        raise


def not_remade(error: Exception) -> str:
    return f"{NOT_REMADE}. {' '.join(str(error).split()).removesuffix('.')}"


def withdrawal_notice(directory: Path) -> str:
    return f"The index in {directory} is withdrawn: run the batch again for a new one."


def _tell_what_is_stale(
    error: FracreportError,
    directory: Path,
    source: str,
    names: Collection[str],
    survey: Callable[[Folder], object],
) -> None:
    try:
        listed = any(entry.source == source for entry in read_ledger(directory).values())
        if not listed and not any((directory / name).is_file() for name in names):
            return
        # A first look needs no lock, and leaves a folder with nothing stale as it is.
        unlocked = Folder(directory)
        survey(unlocked)
        notices = unlocked.notices([source])
        for notice in notices:
            error.add_note(notice)
        if notices:
            with opened(directory) as folder:
                if _withdraw_index(folder, [*names, *folder.of(source)]):
                    error.add_note(withdrawal_notice(directory))
                survey(folder)
                folder.save()
    except (FracreportError, OSError) as second:
        error.add_note(f"The folder's list of stale files is not up to date. {second}")


def _withdraw_index(folder: Folder, names: Iterable[str]) -> bool:
    stems = {Path(name).stem for name in names}
    return any(index_may_list(stem, folder.directory) for stem in stems) and folder.withdraw_index()
