"""Objects on a connection, with the standard interfaces: dispatch, properties, introspection.

dbus.service fixes an object's interfaces in its class, checks no arguments and answers a mistake
with a traceback, so calls are taken from dbus-python one level lower.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import dbus
from dbus import lowlevel

from . import names
from .interfaces import INTERFACES, introspect

Properties = dict[str, Any]
Reply = Callable[..., None]
Handler = Callable[..., None]  # takes the reply function, the object's path, then the arguments

_STANDARD = "org.freedesktop.DBus.Error."
_ON_EVERY_OBJECT = (names.PROPERTIES, names.INTROSPECTABLE, names.PEER)
_SIGNATURES = {
    (interface, member): ("".join(inputs.values()), "".join(outputs.values()))
    for interface, members in INTERFACES.items()
    for member, (inputs, outputs) in members.methods.items()
}


class BusError(Exception):
    """An error reply. A name without a dot is one of the standard ones."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(message)
        self.name = name if "." in name else _STANDARD + name


def make_signal(path: str, interface: str, member: str, *arguments: object) -> lowlevel.Message:
    signal = lowlevel.SignalMessage(path, interface, member)
    signal.append(*arguments, signature="".join(INTERFACES[interface].signals[member].values()))
    return signal


class Exporter:
    """Answers calls and sends signals. `objects` has bus values by path, interface and property."""

    def __init__(self, connection: dbus.connection.Connection) -> None:
        self.objects: dict[str, dict[str, Properties]] = {}
        self.handlers: dict[tuple[str, str], Handler] = {
            (names.PROPERTIES, "Get"): self._get,
            (names.PROPERTIES, "GetAll"): self._get_all,
            (names.PROPERTIES, "Set"): self._set,
            (names.INTROSPECTABLE, "Introspect"): self._introspect,
            (names.OBJECT_MANAGER, "GetManagedObjects"): self._get_managed_objects,
        }
        self._connection = connection
        connection.add_message_filter(self._on_message)

    def emit(self, path: str, interface: str, member: str, *arguments: object) -> None:
        self.send(make_signal(path, interface, member, *arguments))

    def send(self, signal: lowlevel.Message) -> None:
        self._connection.send_message(signal)

    def add(self, path: str, interfaces: dict[str, Properties]) -> None:
        self.objects.setdefault(path, {}).update(interfaces)
        self.emit(names.ROOT, names.OBJECT_MANAGER, "InterfacesAdded", path, interfaces)

    def remove(self, path: str, interfaces: list[str]) -> None:
        for interface in interfaces:
            del self.objects[path][interface]
        if not self.objects[path]:
            del self.objects[path]
        self.emit(names.ROOT, names.OBJECT_MANAGER, "InterfacesRemoved", path, interfaces)

    def update(self, path: str, interface: str, properties: Properties) -> None:
        current = self.objects[path][interface]
        if changed := {name: value for name, value in properties.items() if value != current[name]}:
            current.update(changed)
            self.emit(path, names.PROPERTIES, "PropertiesChanged", interface, changed, [])

    def _on_message(self, _connection: object, message: lowlevel.Message) -> int:
        if not isinstance(message, lowlevel.MethodCallMessage):
            return int(lowlevel.HANDLER_RESULT_NOT_YET_HANDLED)
        try:
            path = message.get_path()
            method = self._find_method(path, message.get_interface(), message.get_member())
            takes, gives = _SIGNATURES[method]
            if message.get_signature() != takes:
                raise BusError("InvalidArgs", f"{method[1]} takes the arguments '{takes}'")
            # The value of a Set is never wanted, and may be large.
            arguments = () if method[1] == "Set" else message.get_args_list()
            self.handlers[method](partial(self._reply, message, gives), path, *arguments)
        except BusError as error:
            if not message.get_no_reply():
                self._connection.send_message(
                    lowlevel.ErrorMessage(message, error.name, str(error))
                )
        return int(lowlevel.HANDLER_RESULT_HANDLED)

    def _reply(self, call: lowlevel.Message, signature: str, *values: object) -> None:
        if not call.get_no_reply():
            reply = lowlevel.MethodReturnMessage(call)
            reply.append(*values, signature=signature)
            self._connection.send_message(reply)

    def _find_method(self, path: str, interface: str | None, member: str) -> tuple[str, str]:
        if path in self.objects:
            offered = (*self.objects[path], *_ON_EVERY_OBJECT)
        elif self._children(path):
            offered = (names.INTROSPECTABLE,)
        else:
            raise BusError("UnknownObject", "there is no such object")
        if interface and interface not in offered:
            raise BusError("UnknownInterface", f"this object has no interface {interface}")
        for candidate in (interface,) if interface else offered:
            if (candidate, member) in self.handlers:
                return candidate, member
        raise BusError("UnknownMethod", f"there is no method {member}")

    def _children(self, path: str) -> list[str]:
        start = path.rstrip("/") + "/"
        below = [one.removeprefix(start) for one in self.objects if one.startswith(start)]
        return sorted({one.partition("/")[0] for one in below})

    def _properties(self, path: str, interface: str) -> Properties:
        interfaces = self.objects[path]
        if interface in interfaces:
            return interfaces[interface]
        if interface in _ON_EVERY_OBJECT:
            return {}
        if not interface:  # the specification lets the caller leave it out
            return {name: value for one in interfaces.values() for name, value in one.items()}
        raise BusError("UnknownInterface", f"this object has no interface {interface[:255]}")

    def _get(self, reply: Reply, path: str, interface: str, name: str) -> None:
        properties = self._properties(path, interface)
        if name not in properties:
            raise BusError("UnknownProperty", f"there is no property {name[:255]}")
        reply(properties[name])

    def _get_all(self, reply: Reply, path: str, interface: str) -> None:
        reply(self._properties(path, interface))

    def _set(self, _reply: Reply, _path: str) -> None:
        raise BusError("PropertyReadOnly", "every property is read-only")

    def _introspect(self, reply: Reply, path: str) -> None:
        interfaces = (*self.objects[path], *_ON_EVERY_OBJECT) if path in self.objects else ()
        reply(introspect(interfaces, self._children(path)))

    def _get_managed_objects(self, reply: Reply, path: str) -> None:
        reply({other: interfaces for other, interfaces in self.objects.items() if other != path})
