"""DisplayID 1.x and 2.x sections in EDID extension blocks.

A reader's input is the data block's revision byte, then its payload. That is also how CTA-861
carries the timing blocks that it borrows.
"""
