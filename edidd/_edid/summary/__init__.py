"""Answers from a decoded EDID: the one place for judgement and fallbacks (docs/decoding.md)."""
