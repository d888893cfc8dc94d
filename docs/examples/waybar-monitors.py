#!/usr/bin/python3
import html
import json

from edidd.client import Client


def show(event):
    if event.kind == "setup-changed":
        names = "\n".join(f"{one.connector}: {one.label}" for one in event.monitors)
        # Waybar reads markup, and a label comes from the monitor.
        module = {"text": str(len(event.monitors)), "tooltip": html.escape(names)}
        print(json.dumps(module), flush=True)


client = Client()
client.subscribe(show, existing=True)
client.run()
