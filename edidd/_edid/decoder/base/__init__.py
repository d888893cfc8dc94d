"""The base block and its descriptors: VESA E-EDID release A revision 2, section 3."""
