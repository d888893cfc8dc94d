"""Everything that a program can rely on, as lines of text. It sees only what any user could.

With a release's programs on the PATH and its package importable, run this file to record it.
"""

import inspect
import json
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

SAMPLES = [
    Path(__file__).with_name("samples.txt"),
    *Path(__file__).parents[2].glob("docs/examples/panels/*"),
]


def edidctl(*arguments, environment):
    return subprocess.run(
        ["edidctl", *arguments], env=environment, capture_output=True, text=True, check=True
    ).stdout


def command_line(environment):
    for command in re.findall(r"(?m)^    ([a-z]+) ", edidctl("--help", environment=environment)):
        yield from command_and_verbs([command], environment)


def command_and_verbs(words, environment):
    usage, _, rest = edidctl(*words, "--help", environment=environment).partition("\n\n")
    name = " ".join(words)
    yield f"command {name}"
    yield from (f"flag {name} {flag}" for flag in re.findall(r"--[a-z-]+", usage))
    for verb in re.findall(r"(?m)^    ([a-z]+) ", rest) if "VERB" in usage else ():
        yield from command_and_verbs([*words, verb], environment)


def key_paths(value, path):
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, path)
    elif isinstance(value, dict):
        path += f"[{value['kind']}]" if "kind" in value else ""
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from key_paths(inner, f"{path}.{key}")


def json_keys(environment):
    for line in edidctl("decode", "--json", *SAMPLES, environment=environment).splitlines():
        monitor = json.loads(line)
        yield f"id {monitor['id']}"
        yield from key_paths(monitor, "key ")


def bus(repository):
    for file in repository.glob("dbus/*.xml"):
        (interface,) = ElementTree.parse(file).getroot()
        for member in interface:
            types = [member.get("type", ""), *(one.get("type") for one in member.findall("arg"))]
            yield f"{member.tag} {interface.get('name')}.{member.get('name')} {''.join(types)}".strip()


def python():
    import edidd.client
    import edidd.testing

    for module in (edidd, edidd.client, edidd.edit, edidd.parts, edidd.testing):
        for name in module.__all__:
            yield f"python {module.__name__}.{name}"
    for name in edidd.edit.__all__:
        if inspect.isfunction(function := getattr(edidd.edit, name)):
            for parameter in inspect.signature(function).parameters:
                yield f"python edidd.edit.{name}({parameter})"
    for cls in (edidd.client.Client, edidd.testing.SimulatedDesk):
        for name, method in vars(cls).items():
            if not name.startswith("_"):
                parameters = ", ".join(inspect.signature(method).parameters)
                yield f"python {cls.__name__}.{name}({parameters})"


def surface(repository, environment=None):
    return {*command_line(environment), *json_keys(environment), *bus(repository), *python()}


if __name__ == "__main__":
    print(*sorted(surface(Path(sys.argv[1]))), sep="\n")
