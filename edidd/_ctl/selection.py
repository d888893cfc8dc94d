"""Fetching the attached or the remembered monitors, and picking by QUERY."""

import os
import re
import time
from argparse import Namespace
from dataclasses import asdict

from .._bus import names
from .._client.mirror import monitors_from
from .._sources.source import make_connector
from .._summary.attached import decode_cached, on_connector
from .._summary.query import AmbiguousError, NotFoundError, find_one
from .daemon import Daemon
from .inputs import read_one
from .status import NO_MATCH, CommandError
from .subject import Subject

_FILE_NAME = re.compile(r"^\.{0,2}/|\.(bin|hex|edid|txt|dat|raw|log)$", re.IGNORECASE)


def attached(session: bool) -> list[Subject]:
    objects = Daemon(session).call(names.OBJECT_MANAGER, "GetManagedObjects")
    return [Subject.of(monitor) for monitor in monitors_from(objects)]


def remembered(session: bool) -> list[Subject]:
    """Most recent first. Each has the connector that it was last on."""
    subjects = []
    for entry in Daemon(session).call(names.MANAGER, "ListHistory"):
        edid, monitor = decode_cached(bytes(entry["Edid"]))
        name = str(entry["LastConnector"])
        connector = asdict(make_connector(f"-{name}", "unknown", "")) | {"sys_name": None}
        extra = {
            "first_seen": _timestamp(entry["FirstSeen"]),
            "last_seen": _timestamp(entry["LastSeen"]),
            "last_connector": name,
        }
        subjects.append(Subject(on_connector(monitor, connector, "history"), edid, extra))
    return subjects


def _timestamp(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))


def candidates(options: Namespace) -> list[Subject]:
    return (remembered if options.history else attached)(options.session)


def pick(query: str, subjects: list[Subject]) -> Subject:
    try:
        monitor = find_one(query, [subject.monitor for subject in subjects])
    except (NotFoundError, AmbiguousError) as error:
        raise CommandError(NO_MATCH, str(error)) from None
    return next(subject for subject in subjects if subject.monitor is monitor)


def select_one(options: Namespace) -> Subject:
    return pick(options.query, candidates(options))


def file_or_query(source: str, options: Namespace) -> Subject:
    """The EDID in the file of this name, or else the monitor that it matches."""
    history = getattr(options, "history", False)
    if not history and (source == "-" or os.path.lexists(source) or _FILE_NAME.search(source)):
        return read_one(source)
    try:
        return pick(source, (remembered if history else attached)(options.session))
    except CommandError as error:
        if history:
            raise
        raise CommandError(error.status, f"there is no file {source!r}, and {error}") from None
