"""Monitors as JSON, for `get` and `list`.

Where the daemon's own JSON will do, no monitor is built, which saves loading the summary.
"""

from argparse import Namespace

from edidd._client import Document

from .daemon_calls import Daemon


def monitor_json(options: Namespace) -> Document:
    """The monitor that the command's QUERY matches."""
    if not (options.history or options.redact):
        return Daemon(options.session).describe(options.query)
    from .selection import select_one

    return select_one(options).document()


def setup_json(options: Namespace) -> Document:
    """The `setup_id`, the `lid` and the attached `monitors`."""
    setup = Daemon(options.session).describe_setup()
    if not options.redact:
        return setup
    from edidd._edid.summary.desk import setup_id

    from .selection import monitors_in

    monitors = monitors_in(setup, options)
    fingerprint = setup_id(one.monitor for one in monitors)  # the true one could betray a serial
    return {**setup, "setup_id": fingerprint, "monitors": [one.document() for one in monitors]}
