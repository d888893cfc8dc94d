"""What the client library and `edidctl` share. Attached monitors are built from what the daemon
says, and never decoded again, so that a client cannot disagree with the daemon after an upgrade.
"""

from collections.abc import Mapping

TYPE_CHECKING = False  # as in the package above
if TYPE_CHECKING:
    from typing import Any

Document = Mapping[str, "Any"]  # a JSON object
