"""The comments in dbus/*.xml as a reference. Running it updates docs/reference/bus-api.md."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs/reference/bus-api.md"
_MARK = "<!-- `make docs` writes the rest from dbus/*.xml. -->\n"


class Member(NamedTuple):
    kind: str
    name: str
    signature: str
    text: str


class Interface(NamedTuple):
    name: str
    paragraphs: list[str]
    members: list[Member]


def _commented(parent: ElementTree.Element) -> Iterator[tuple[ElementTree.Element, list[str]]]:
    comment = ""
    for element in parent:
        if isinstance(element.tag, str):
            yield element, [" ".join(paragraph.split()) for paragraph in comment.split("\n\n")]
        comment = "" if isinstance(element.tag, str) else element.text or ""


def _signature(member: ElementTree.Element) -> str:
    def listed(direction: str) -> str:
        arguments = [a for a in member.iter("arg") if a.get("direction", "in") == direction]
        return ", ".join(f"{a.get('type')} {a.get('name')}" for a in arguments)

    return member.get("type") or f"({listed('in')}) -> {listed('out')}".removesuffix(" -> ")


def interfaces() -> Iterator[Interface]:
    for name in ("Manager", "Connector", "Monitor"):
        parser = ElementTree.XMLParser(target=ElementTree.TreeBuilder(insert_comments=True))
        node = ElementTree.parse(ROOT / f"dbus/org.edidd.Edid1.{name}.xml", parser).getroot()
        for interface, paragraphs in _commented(node):
            members = [
                Member(one.tag, one.attrib["name"], _signature(one), " ".join(text))
                for one, text in _commented(interface)
            ]
            yield Interface(interface.attrib["name"], paragraphs, members)


def markdown() -> str:
    lines = [PAGE.read_text().partition(_MARK)[0] + _MARK]
    for interface in interfaces():
        lines += [f"## {interface.name}\n", *(f"{text}\n" for text in interface.paragraphs)]
        lines += ["| Member | Type | Meaning |", "|---|---|---|"]
        for kind, name, signature, text in interface.members:
            label = f"`{name}`" if kind == "property" else f"{kind} `{name}`"
            lines.append(f"| {label} | `{signature}` | {text} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(markdown())
