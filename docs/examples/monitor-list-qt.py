#!/usr/bin/python3
import sys

from PyQt6.QtWidgets import QApplication, QListWidget

from edidd.client import Client


def refresh(event):
    window.clear()
    window.addItems(f"{one.connector}: {one.label}" for one in event.monitors)
    window.setWindowTitle(f"Monitors ({len(event.monitors)})")


app = QApplication(sys.argv)
window = QListWidget()
client = Client()
client.subscribe(refresh, existing=True)
window.show()
sys.exit(app.exec())
