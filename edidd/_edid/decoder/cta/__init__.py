"""CTA-861 extension blocks, with the HDMI and other vendor blocks inside them."""
