"""Fetching the attached or the remembered monitors, and picking by QUERY."""

import os
import re
from argparse import Namespace

from edidd._client import Document
from edidd._client.remembered import remembered_from
from edidd._edid.summary.query import AmbiguousError, NotFoundError, find_one, matching
from edidd._service.bus import names

from ..status import NO_MATCH, CommandError, complain
from .daemon_calls import Daemon
from .loaded import LoadedMonitor
from .overridden import override_of
from .redaction import as_asked, without_serials

_FILE_NAME = re.compile(r"^\.{0,2}/|\.(bin|hex|edid|txt|dat|raw|log)$", re.IGNORECASE)


def monitors_in(setup: Document, options: Namespace) -> list[LoadedMonitor]:
    """The monitors in the daemon's description of the setup."""
    return as_asked(map(LoadedMonitor.from_daemon, setup["monitors"]), options)


def attached(options: Namespace) -> list[LoadedMonitor]:
    return monitors_in(Daemon(options.session).describe_setup(), options)


def remembered(options: Namespace) -> list[LoadedMonitor]:
    """The monitors in the history, the most recent first."""
    entries = Daemon(options.session).call(names.MANAGER, "ListHistory")
    return as_asked((LoadedMonitor(remembered_from(entry)) for entry in entries), options)


def candidates(options: Namespace) -> list[LoadedMonitor]:
    """The attached monitors, or with --history the remembered ones."""
    return remembered(options) if options.history else attached(options)


def matches(query: str, monitors: list[LoadedMonitor]) -> list[LoadedMonitor]:
    """All that fit the query equally well."""
    found = matching(query, [one.unredacted for one in monitors])
    return [one for one in monitors if one.unredacted in found]


def pick(query: str, monitors: list[LoadedMonitor]) -> LoadedMonitor:
    """The one that fits the query. If none or several do, the command ends."""
    try:
        chosen = find_one(query, [one.unredacted for one in monitors])
    except NotFoundError as error:
        hint = ". For a file, use `edidctl decode`" if os.path.isfile(query) else ""
        raise CommandError(NO_MATCH, without_serials(f"{error}{hint}", monitors)) from None
    except AmbiguousError as error:
        chosen, *others = (one.unredacted for one in matches(query, monitors))
        # Twins have an entry each in the history, where the latest stands for their id.
        if chosen.sys_name or any(other.id != chosen.id for other in others):
            raise CommandError(NO_MATCH, without_serials(str(error), monitors)) from None
    return next(one for one in monitors if one.unredacted is chosen)


def select_one(options: Namespace) -> LoadedMonitor:
    """The monitor that the command's QUERY matches."""
    return pick(options.query, candidates(options))


def noting_override(loaded: LoadedMonitor) -> LoadedMonitor:
    """Pass a monitor on, and say on standard error if its bytes are an override's."""
    connector = loaded.monitor.connector
    if file := override_of(connector, loaded.monitor.source):
        complain(
            f"{connector} is overridden: these are the bytes of {file}, not the monitor's own;"
            " `edidctl override list` leads to the original"
        )
    return loaded


def names_file(source: str) -> bool:
    """Whether a SOURCE is a file and not a query. A folder of that name does not make it one."""
    is_there = os.path.lexists(source) and not os.path.isdir(source)
    return is_there or source == "-" or bool(_FILE_NAME.search(source))


def file_or_query(source: str, options: Namespace) -> LoadedMonitor:
    """The EDID in the file of this name, or else the monitor that it matches."""
    if options.history:
        return pick(source, remembered(options))
    if names_file(source):
        from .input_files import read_one

        return read_one(source, options)
    try:
        return noting_override(pick(source, attached(options)))
    except CommandError as error:
        raise CommandError(error.status, f"there is no file {source!r}, and {error}") from None
