"""Fetching the attached or the remembered monitors, and picking by QUERY."""

import os
import re
from argparse import Namespace

from edidd._edid.summary.query import AmbiguousError, NotFoundError, find_one, matching

from ..status import NO_MATCH, CommandError
from .daemon_calls import Daemon
from .loaded import LoadedMonitor

_FILE_NAME = re.compile(r"^\.{0,2}/|\.(bin|hex|edid|txt|dat|raw|log)$", re.IGNORECASE)


def attached(session: bool) -> list[LoadedMonitor]:
    return [LoadedMonitor.from_daemon(one) for one in Daemon(session).describe_setup()["monitors"]]


def candidates(options: Namespace) -> list[LoadedMonitor]:
    if getattr(options, "history", False):
        from .remembered import remembered

        return remembered(options.session)
    return attached(options.session)


def pick(query: str, subjects: list[LoadedMonitor]) -> LoadedMonitor:
    monitors = [subject.monitor for subject in subjects]
    try:
        monitor = find_one(query, monitors)
    except NotFoundError as error:
        hint = ". For a file, use `edidctl decode`" if os.path.isfile(query) else ""
        raise CommandError(NO_MATCH, f"{error}{hint}") from None
    except AmbiguousError as error:
        monitor, *others = matching(query, monitors)
        # Twins have an entry each in the history, where the latest stands for their id.
        if monitor.sys_name or any(other.id != monitor.id for other in others):
            raise CommandError(NO_MATCH, str(error)) from None
    return next(subject for subject in subjects if subject.monitor is monitor)


def select_one(options: Namespace) -> LoadedMonitor:
    return pick(options.query, candidates(options))


def file_or_query(source: str, options: Namespace) -> LoadedMonitor:
    """The EDID in the file of this name, or else the monitor that it matches."""
    if getattr(options, "history", False):
        return pick(source, candidates(options))
    is_file = os.path.lexists(source) and not os.path.isdir(source)
    if is_file or source == "-" or _FILE_NAME.search(source):
        from .input_files import read_one

        return read_one(source)
    try:
        return pick(source, attached(options.session))
    except CommandError as error:
        raise CommandError(error.status, f"there is no file {source!r}, and {error}") from None
