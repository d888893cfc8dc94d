#!/usr/bin/python3
from edidd.client import Client

client = Client()
for monitor in client.monitors():
    print(monitor.connector, monitor.label, monitor.preferred_mode, flush=True)
client.subscribe(lambda event: print(event.kind, event.monitor and event.monitor.id, flush=True))
client.run()
