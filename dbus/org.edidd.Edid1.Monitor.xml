<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node>
  <!--
    On a connector's object while a display is attached, with or without an EDID. Each property is
    also a JSON key, in snake_case. An absent value is the type's zero or empty value here, and
    `null` or `[]` in JSON; dictionaries here leave absent keys out. Text from the monitor is
    valid UTF-8 without control characters, but otherwise untrusted.
  -->
  <interface name="org.edidd.Edid1.Monitor">
    <!--
      All of this as one JSON object, with the full timings of each mode and the decoded `blocks`.
    -->
    <method name="Describe">
      <arg name="json" type="s" direction="out"/>
    </method>

    <!--
      `VENDOR-PPPP-SSSSSSSS` (product code and serial number in hex), then `-` and the serial text
      if there is one, with `_` for each character outside A-Z, a-z and 0-9. With no EDID,
      `NOEDID-` and the connector name.
    -->
    <property name="Id" type="s" access="read"/>

    <!-- Three letters, such as `DEL`. -->
    <property name="VendorId" type="s" access="read"/>

    <!--
      From the system's `pnp.ids`, else udev's hwdb. The three letters where those have no name, or
      only a placeholder.
    -->
    <property name="Vendor" type="s" access="read"/>

    <!-- The vendor's number for the model, often for one of its inputs. -->
    <property name="ProductCode" type="q" access="read"/>

    <!-- As stored; often a filler. -->
    <property name="SerialNumber" type="u" access="read"/>

    <!-- The first product name descriptor that is not blank. -->
    <property name="Name" type="s" access="read"/>

    <!-- The first serial number descriptor that is not blank. -->
    <property name="Serial" type="s" access="read"/>

    <!--
      For people: the whole name, which may span several descriptors; else the panel's part number;
      else vendor and product code. Never empty.
    -->
    <property name="Label" type="s" access="read"/>

    <!--
      Make, model and serial as sway and kanshi match them. Usually survives a change of input,
      which `Id` often does not.
    -->
    <property name="Description" type="s" access="read"/>

    <!--
      Width, height and refresh rate in Hz. With no EDID, the kernel's first mode, with a rate of
      0.
    -->
    <property name="PreferredMode" type="(uud)" access="read"/>

    <!--
      `VENDOR-PPPP`: the `Id` without its serials, the same for all units of a model. Since 1.1.
    -->
    <property name="ModelId" type="s" access="read"/>

    <!--
      `Serial` or `SerialNumber` is there and is no known filler, so `Id` should differ from that
      of any other unit. Since 1.1.
    -->
    <property name="HasSerial" type="b" access="read"/>

    <!-- Of manufacture, 1 to 54. -->
    <property name="Week" type="y" access="read"/>

    <!-- Of manufacture, or of the model. -->
    <property name="Year" type="q" access="read"/>

    <!-- Which of the two `Year` is. -->
    <property name="IsModelYear" type="b" access="read"/>

    <!-- Such as `1.4`. -->
    <property name="EdidVersion" type="s" access="read"/>

    <!-- The blocks that the EDID declares, without trailing bytes. Hex in JSON. -->
    <property name="Edid" type="ay" access="read">
      <annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>
    </property>

    <!-- The input is digital. -->
    <property name="Digital" type="b" access="read"/>

    <!-- From the input byte of EDID 1.4. -->
    <property name="BitsPerColor" type="y" access="read"/>

    <!-- Of the screen; absent if the EDID has only an aspect ratio or a filler. -->
    <property name="WidthMm" type="u" access="read"/>

    <!-- Likewise. -->
    <property name="HeightMm" type="u" access="read"/>

    <!-- From the width and height, to one decimal. Since 1.1. -->
    <property name="DiagonalInches" type="d" access="read"/>

    <!-- At the native resolution; absent if the size does not have its shape. -->
    <property name="Dpi" type="d" access="read"/>

    <!--
      The panel's own pixels; of all tiles together, if it has tiles. Absent if the block that would
      tell could not be read.
    -->
    <property name="NativeResolution" type="(uu)" access="read"/>

    <!--
      The size of the mode with the most pixels. Many monitors accept more than they have, and
      scale it down. Since 1.1.
    -->
    <property name="MaxResolution" type="(uu)" access="read"/>

    <!-- Of the fastest mode at the native resolution that Linux can be counted on to offer. -->
    <property name="MaxRefreshHz" type="d" access="read"/>

    <!--
      Width, height, refresh rate and interlacing of every mode, once, in the standard's order of
      priority.
    -->
    <property name="Modes" type="a(uudb)" access="read"/>

    <!--
      Any of `hdr` (PQ or HLG), `hdr10plus`, `hdr-dynamic`, `dolby-vision`, `bt2020`, `vrr`,
      `g-sync` (NVIDIA's block, which gives no range), `audio`, `atmos`, `allm`, `qms`, `dsc` (over
      HDMI), `ycbcr420`, `tiled` and `non-desktop` (a headset).
    -->
    <property name="Capabilities" type="as" access="read"/>

    <!--
      `gamma` (d); `red`, `green`, `blue` and `white` ((dd), CIE 1931 x and y as stored);
      `srgb_default` (b); `colorimetry` (as: `bt2020-rgb`, `bt2020-ycc`, `dci-p3`, `xvycc601` and
      others); `srgb_coverage` and `p3_coverage` (d, 0 to 1).
    -->
    <property name="Color" type="a{sv}" access="read"/>

    <!-- `min_v_hz`, `max_v_hz`, `min_h_khz` and `max_h_khz` (u); `max_pixel_clock_mhz` (d). -->
    <property name="RangeLimits" type="a{sv}" access="read"/>

    <!--
      `eotfs` (as: `sdr`, `hdr-gamma`, `pq`, `hlg`); `max_luminance`,
      `max_frame_average_luminance` and `min_luminance` (d, candela per square metre).
    -->
    <property name="Hdr" type="a{sv}" access="read"/>

    <!--
      The advertised ranges of variable refresh: `source` (s: `hdmi`, `freesync`, `adaptive-sync`,
      `displayid`, `range-limits`); `min_hz` and `max_hz` (u).
    -->
    <property name="Vrr" type="aa{sv}" access="read"/>

    <!--
      `format` (s: `lpcm`, `ac3`, `eac3`, `dts`, `dts-hd`, `mat` and others); `channels` and
      `max_bitrate_kbps` (u); `rates_hz` and `sample_bits` (au); `features` (as: `atmos`,
      `atmos-acmod28`, `dts-x`).
    -->
    <property name="Audio" type="aa{sv}" access="read"/>

    <!--
      `physical_address` (s); `max_tmds_mhz` (u, the higher of both HDMI blocks); `max_frl_gbps`
      (u, all lanes); `deep_color_bits` (au); `features` (as: `scdc`, `allm`, `qms`, `fva` and
      others).
    -->
    <property name="Hdmi" type="a{sv}" access="read"/>

    <!--
      `columns`, `rows`, `column` and `row` (u, from 0); `width` and `height` of one tile (u);
      `group` (s, the same for all tiles of a display).
    -->
    <property name="Tile" type="a{sv}" access="read"/>

    <!--
      Laptop panels: `part_number` and `dell_part_number` (s; in an SPWG panel, the PC maker's);
      `revision` and `lvds_channels` (u); `self_test` (b); `backlight_steps` (au); `feature_bytes`
      (a{su}, Dell's named bytes, raw).
    -->
    <property name="Panel" type="a{sv}" access="read"/>

    <!--
      The EDID's faults: `severity` (s: `error`, `warning`); `code` (s, stable); `block` and
      `offset` (u); `message` and `section` (s).
    -->
    <property name="Diagnostics" type="aa{sv}" access="read"/>

    <!-- The connector's `Name`. -->
    <property name="Connector" type="s" access="read"/>

    <!-- The connector's `SysName`. -->
    <property name="SysName" type="s" access="read"/>

    <!-- The connector's `Builtin`. -->
    <property name="Builtin" type="b" access="read"/>

    <!-- The connector's `Placeholder`. -->
    <property name="Placeholder" type="b" access="read"/>

    <!-- Where the bytes came from: `sysfs`, `i2c`, `simulated` or `none`. -->
    <property name="Source" type="s" access="read"/>

    <!-- Another attached monitor, not a tile of this one, has the same id. -->
    <property name="HasTwin" type="b" access="read"/>
  </interface>
</node>
