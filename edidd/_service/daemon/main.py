"""Start-up: options, configuration, and the choice of source."""

import os
from argparse import Namespace

from edidd._machine.sources.source import Source

from .config import Config, ConfigError, load_config
from .journal import log, start_logging
from .options import build_parser


def main() -> int:
    parser = build_parser()
    options = parser.parse_args()
    if options.simulate is not None and not os.path.isdir(options.simulate):
        parser.error(f"--simulate: {options.simulate!r} is not a folder")
    start_logging()
    try:
        config = load_config(options.config)
    except ConfigError as error:
        log.error("%s", error)
        return 2
    try:
        from .service import Service

        source = _source(options, config)
    except ImportError as error:
        log.error("A dependency is missing (docs/installing.md lists the packages): %s", error)
        return 1
    return Service(source, config, _state_dir(options)).run(options.session)


def _source(options: Namespace, config: Config) -> Source:
    if options.simulate is not None:
        from edidd._machine.sources.simulated import SimulatedSource

        return SimulatedSource(options.simulate)
    from edidd._machine.sources.drm import DrmSource

    return DrmSource(config.i2c, config.probe)


def _state_dir(options: Namespace) -> str | None:
    """The folder for the history, if any. Simulated monitors stay out of the real one."""
    if options.state_dir or options.simulate is not None:
        return options.state_dir or None
    if options.session:
        home = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
        return os.path.join(home, "edidd")
    return os.environ.get("STATE_DIRECTORY", "/var/lib/edidd")
