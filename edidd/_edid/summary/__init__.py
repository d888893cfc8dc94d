"""Answers from a decoded EDID: the one place for judgement and fallbacks.

docs/reference/decoding.md gives the rules.
"""
