#!/bin/sh
# Each monitor's connector, label and fastest refresh rate, with busctl and jq alone.
busctl --json=short call org.edidd.Edid1 /org/edidd/Edid1 org.edidd.Edid1.Manager Describe |
    jq -r '.data[0] | fromjson | .monitors[] | [.connector, .label, .max_refresh_hz] | @tsv'
