"""Picking a saved desk by its name."""

from edidd._desk import store
from edidd._desk.fitting import Attached, Fit, fit
from edidd._desk.store import Saved

from .status import BAD_INPUT, NO_MATCH, CommandError


def find(name: str) -> Saved:
    """The desk of that name. If there is none, or it is damaged, the command ends."""
    desks = store.all_desks()
    if not (desk := store.named(name.removesuffix(store.SUFFIX), desks)):
        known = f"there are {', '.join(one.name for one in desks)}" if desks else "none is saved"
        raise CommandError(NO_MATCH, f"there is no desk {name!r}; {known}")
    if desk.fault:
        raise CommandError(BAD_INPUT, desk.fault)
    return desk


def must_fit(desk: Saved, attached: Attached, hint: str = "") -> Fit:
    if not (found := fit(desk, attached)).fits:
        absent = [f"nothing matches {one.match!r}" for one in found.absent if one.enabled]
        why = ", and ".join(absent) or "it is for other monitors"
        raise CommandError(NO_MATCH, f"{desk.path} does not fit: {why}{hint}")
    return found
