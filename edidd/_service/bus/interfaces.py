"""The members of each interface: calls are checked against this, and introspection made of it."""

from collections.abc import Iterable
from typing import NamedTuple

from edidd._edid.summary.model import Monitor
from edidd._machine.sources.source import Connector

from . import names
from .values import properties_of

Arguments = dict[str, str]  # signature by name


class Interface(NamedTuple):
    methods: dict[str, tuple[Arguments, Arguments]] = {}  # in, out
    signals: dict[str, Arguments] = {}
    properties: dict[str, str] = {}


def _properties(record: type) -> dict[str, str]:
    return {name: signature for name, (_, signature) in properties_of(record).items()}


_MONITOR_SIGNAL = {"monitor": "o", "summary": "a{sv}"}
_PROPERTY = {"interface_name": "s", "property_name": "s"}

INTERFACES = {
    names.MANAGER: Interface(
        methods={
            "ListMonitors": ({}, {"monitors": "a(ssssuud)"}),
            "FindMonitor": ({"query": "s"}, {"monitor": "o"}),
            "Describe": ({}, {"json": "s"}),
            "ListHistory": ({}, {"monitors": "aa{sv}"}),
            "ListSightings": ({}, {"sightings": "aa{sv}"}),
            "Rescan": ({}, {}),
        },
        signals={
            "MonitorAdded": _MONITOR_SIGNAL,
            "MonitorRemoved": _MONITOR_SIGNAL,
            "MonitorChanged": _MONITOR_SIGNAL,
            "SetupChanged": {"setup_id": "s", "monitors": "ao"},
        },
        properties={
            "Version": "s",
            "Monitors": "ao",
            "SetupId": "s",
            "Lid": "s",
            "HistoryError": "s",
        },
    ),
    names.CONNECTOR: Interface(properties=_properties(Connector)),
    names.MONITOR: Interface(
        methods={"Describe": ({}, {"json": "s"})}, properties=_properties(Monitor)
    ),
    names.OBJECT_MANAGER: Interface(
        methods={"GetManagedObjects": ({}, {"objects": "a{oa{sa{sv}}}"})},
        signals={
            "InterfacesAdded": {"object_path": "o", "interfaces_and_properties": "a{sa{sv}}"},
            "InterfacesRemoved": {"object_path": "o", "interfaces": "as"},
        },
    ),
    names.PROPERTIES: Interface(
        methods={
            "Get": (_PROPERTY, {"value": "v"}),
            "GetAll": ({"interface_name": "s"}, {"properties": "a{sv}"}),
            "Set": (_PROPERTY | {"value": "v"}, {}),
        },
        signals={
            "PropertiesChanged": {
                "interface_name": "s",
                "changed_properties": "a{sv}",
                "invalidated_properties": "as",
            }
        },
    ),
    names.INTROSPECTABLE: Interface(methods={"Introspect": ({}, {"xml_data": "s"})}),
    # libdbus answers these itself.
    names.PEER: Interface(methods={"Ping": ({}, {}), "GetMachineId": ({}, {"machine_uuid": "s"})}),
}
_CONSTANT = '<annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>'
# Without it, gdbus-codegen takes `ay` for a C string, which ends at an EDID's first byte.
_RAW_BYTES = '<annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>'


def introspect(interfaces: Iterable[str], children: Iterable[str]) -> str:
    lines = ["<node>"]
    for name in interfaces:
        lines += [f' <interface name="{name}">', *_members(INTERFACES[name]), " </interface>"]
    lines += [f' <node name="{child}"/>' for child in children]
    return "\n".join([*lines, "</node>\n"])


def _members(interface: Interface) -> Iterable[str]:
    for name, (inputs, outputs) in interface.methods.items():
        arguments = _arguments(inputs, ' direction="in"') + _arguments(outputs, ' direction="out"')
        yield f'  <method name="{name}">{arguments}</method>'
    for name, values in interface.signals.items():
        yield f'  <signal name="{name}">{_arguments(values)}</signal>'
    for name, signature in interface.properties.items():
        note = _CONSTANT if name == "Version" else _RAW_BYTES if signature == "ay" else ""
        yield f'  <property name="{name}" type="{signature}" access="read">{note}</property>'


def _arguments(arguments: Arguments, more: str = "") -> str:
    return "".join(f'<arg name="{name}" type="{kind}"{more}/>' for name, kind in arguments.items())
