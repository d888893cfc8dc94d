#!/usr/bin/python3
import asyncio

from edidd.client import Client


async def main():
    with Client() as client:
        async for event in client.events(existing=True):
            if event.kind == "setup-changed":
                print(", ".join(monitor.label for monitor in event.monitors), flush=True)


asyncio.run(main())
