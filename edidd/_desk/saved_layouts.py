"""From a desktop's outputs to the entries of a desk file, and from those to a `Desk`."""

from collections.abc import Iterator, Mapping
from typing import cast

from edidd._edid.modes.matching import Size, size_of
from edidd._edid.modes.modelines import by_rate
from edidd._edid.summary.desk import setup_id
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.query import matching

from .choosing import best_scale, make_screen
from .desk_file import Entry
from .fitting import Attached, Pairs
from .geometry import Area, Side, at_right, beside, from_corner
from .layout import Desk, Output, Screen, safe_label


def entries_of(outputs: Mapping[str, Output], attached: Attached) -> Pairs:
    """An entry for each monitor that the desktop has, as it is now."""
    monitors = {m.connector or "": m for m in attached.monitors if m.connector in outputs}
    ids = [monitor.id for monitor in attached.monitors]
    ports = {name: attached.port(m) for name, m in monitors.items() if ids.count(m.id) > 1}
    pairs = []
    for name, monitor in monitors.items():
        output, entry = (
            outputs[name],
            Entry(monitor.id, ports.get(name), comment=safe_label(monitor)),
        )
        if output.mode:
            entry = entry._replace(
                mode=output.mode,
                scale=output.scale,
                rotate=output.rotate or None,
                primary=output.primary,
                vrr=output.vrr if output.vrr or monitor.vrr else None,
            )
            if source := monitors.get(output.mirror or ""):
                query = ports.get(output.mirror or "", source.id)
                entry = entry._replace(relation=("mirror", query), rotate=output.rotate)
            else:
                entry = entry._replace(position=output.position)
        elif not (monitor.builtin and attached.lid_closed):  # which is to come on with the lid
            entry = entry._replace(enabled=False)
        pairs.append((entry, monitor))
    return sorted(pairs, key=lambda pair: (not pair[0].position, pair[0].position))


def plan_saved(pairs: Pairs, attached: Attached, outputs: Mapping[str, Output]) -> Desk:
    """The desk with the attached monitors. Those that it does not name join it at the right.

    `outputs` are those of the running desktop, if it is for one. What that lacks is left out.
    """
    here = [m for m in attached.monitors if not outputs or m.connector in outputs]
    lit = {id(monitor): (entry, monitor) for entry, monitor in pairs if entry.enabled}
    anchors = {key: id(other) for key in lit if (other := _anchor(*lit[key], pairs))}
    sources = {key: _source(key, lit, anchors) for key in lit}
    screens: dict[int, Screen] = {}
    for key in sorted(lit, key=lambda key: sources[key] is not None):
        screens[key] = _screen(*lit[key], screens.get(sources[key] or 0), attached, outputs)
    for key, (entry, _) in lit.items():
        if entry.relation and key not in anchors:
            stray = f"{entry.where}: {entry.relation[1]!r} is no other monitor of this desk that is attached"
            screens[key] = screens[key]._replace(
                note="; ".join(filter(None, (screens[key].note, stray)))
            )
    sizes = {key: _saved_size(lit[key][0], one) for key, one in screens.items() if not one.mirror}
    for key, area in _areas(sizes, lit, anchors).items():
        screens[key] = screens[key]._replace(area=area)

    named = {id(monitor) for _, monitor in pairs}
    joining = [_joining(one, attached, outputs) for one in here if id(one) not in named]
    wanted = [*(screens[key] for key in lit), *joining]
    shown = [one for one in wanted if any(one.monitor is monitor for monitor in here)]
    if attached.lid_closed:
        shown = [one for one in shown if not one.monitor.builtin] or shown
    has_holes = any(one.area and one not in shown for one in wanted)
    has_holes |= any(entry.position and not entry.enabled for entry, _ in pairs)
    return Desk(
        screens=[*_with_sources(shown, screens)],
        present=attached.monitors,
        setup_id=setup_id(attached.monitors),
        only=True,
        off=[monitor for monitor in here if all(one.monitor is not monitor for one in shown)],
        is_exact=True,
        has_holes=has_holes,
        outputs=outputs,
    )


_Lit = Mapping[int, tuple[Entry, Monitor]]  # by the `id()` of the monitor, since twins can be equal


def _anchor(entry: Entry, monitor: Monitor, pairs: Pairs) -> Monitor | None:
    """The monitor that the entry's relation names: as another entry does, or by any query."""
    if not entry.relation:
        return None
    query, others = entry.relation[1], [pair for pair in pairs if pair[1] is not monitor]
    found = [m for other, m in others if query == other.port]
    found += [m for other, m in others if query == other.match]
    return next(iter(found or matching(query, [m for _, m in others])), None)


def _source(key: int, lit: _Lit, anchors: Mapping[int, int]) -> int | None:
    """The screen whose picture this one shows in the end. In a ring of mirrors, the first has it."""
    chain = [key]
    while (relation := lit[chain[-1]][0].relation) and relation[0] == "mirror":
        if (following := anchors.get(chain[-1], 0)) not in lit:
            break
        if following in chain:
            chain.append(next(one for one in lit if one in chain[chain.index(following) :]))
            break
        chain.append(following)
    return None if chain[-1] == key else chain[-1]


def _screen(
    entry: Entry,
    monitor: Monitor,
    source: Screen | None,
    attached: Attached,
    outputs: Mapping[str, Output],
) -> Screen:
    """An entry's settings. A mirror follows its source in what it does not set itself."""
    name, asked = monitor.connector or "", entry.tried or entry.mode
    if source and source.mode and not asked:
        asked = by_rate(*size_of(source.mode), 0)
    output = outputs.get(name)
    reported = [*output.modes] if output else []
    if output and asked and not reported:  # a virtual output, which takes any mode
        reported = [asked]
    state = attached.states.get(name)
    screen = make_screen(monitor, state, attached.monitors, asked=asked, reported=reported)
    is_as_wanted = output and output.mode and entry.vrr == bool(output.vrr)
    return screen._replace(
        scale=entry.scale or (source.scale if source else screen.scale),
        rotate=(source.rotate if source else 0) if entry.rotate is None else entry.rotate,
        primary=entry.primary,
        vrr=None if is_as_wanted else entry.vrr,  # which keeps the desktop's own kind of "on"
        mirror=source.monitor if source else None,
    )


def _joining(monitor: Monitor, attached: Attached, outputs: Mapping[str, Output]) -> Screen:
    """A monitor that the desk does not name. If it is on already, it keeps its mode and scale.

    It stands upright, since sway gives it the turn of the last monitor that was set on its port.
    """
    entry, output = Entry(monitor.id), outputs.get(monitor.connector or "")
    if output and output.mode:
        entry = entry._replace(mode=output.mode, scale=output.scale)
    return _screen(entry, monitor, None, attached, outputs)


def _saved_size(entry: Entry, screen: Screen) -> Size:
    """The size that the file's positions allow for, even if its mode is gone."""
    mode = entry.mode or screen.mode
    scale = entry.scale or best_scale(screen.monitor, mode)
    return screen._replace(mode=mode, scale=scale).logical_size


def _areas(sizes: Mapping[int, Size], lit: _Lit, anchors: Mapping[int, int]) -> dict[int, Area]:
    """First the screens that have a position, and then each as soon as its neighbour stands."""
    areas = {key: Area(*at, *size) for key, size in sizes.items() if (at := lit[key][0].position)}
    is_pinned = bool(areas)
    while waiting := [key for key in sizes if key not in areas]:
        key = min(waiting, key=lambda k: (anchors.get(k) not in areas, anchors.get(k) in waiting))
        if (relation := lit[key][0].relation) and (anchor := areas.get(anchors.get(key, 0))):
            areas[key] = beside(sizes[key], cast(Side, relation[0]), anchor, areas.values())
        else:
            areas[key] = at_right(sizes[key], areas.values())
    return areas if is_pinned else from_corner(areas)


def _with_sources(shown: list[Screen], planned: Mapping[int, Screen]) -> Iterator[Screen]:
    """The screens, of which a mirror takes the place of a source that is off after all."""
    heirs = {id(one.monitor): one.monitor for one in shown}
    for one in shown:
        if one.mirror and (heir := heirs.setdefault(id(one.mirror), one.monitor)) is one.monitor:
            yield one._replace(mirror=None, area=planned[id(one.mirror)].area)
        else:
            yield one._replace(mirror=heir) if one.mirror else one
