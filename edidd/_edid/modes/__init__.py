"""The one model of video modes.

`spelling` and `modelines` write them, and `matching` says when two are the same. `keeping` tells
whether the kernel kept one, `ycbcr420` and `links` how it can be sent, and `offers` puts those
together.
"""
