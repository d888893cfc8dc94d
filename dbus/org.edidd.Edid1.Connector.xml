<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node>
  <!--
    On `/org/edidd/Edid1/connectors/card0_DP_1` and the like, for as long as the kernel has that
    connector. Writeback connectors are left out. Numbers in names depend on load order and are
    reused: recognise a monitor by its `Id`.
  -->
  <interface name="org.edidd.Edid1.Connector">
    <!-- The kernel's name, such as `DP-1`. -->
    <property name="Name" type="s" access="read"/>

    <!-- The name in sysfs, such as `card0-DP-1`. -->
    <property name="SysName" type="s" access="read"/>

    <!-- `DP`, `eDP`, `HDMI-A`, `VGA` and so on. -->
    <property name="Type" type="s" access="read"/>

    <!-- `connected`, `disconnected`, or `unknown` if nothing has probed it. -->
    <property name="Status" type="s" access="read"/>

    <!-- Such as `card0`. -->
    <property name="Card" type="s" access="read"/>

    <!-- The driver of the card's device, such as `i915`; `simulated` for a file. -->
    <property name="Driver" type="s" access="read"/>

    <!-- udev's `ID_PATH`, the steadiest name for the GPU. May be empty. -->
    <property name="CardPath" type="s" access="read"/>

    <!-- The type is that of a built-in panel: eDP, LVDS, DSI, DPI or SPI. -->
    <property name="Builtin" type="b" access="read"/>

    <!-- The boot framebuffer, which stands in until a real driver loads. -->
    <property name="Placeholder" type="b" access="read"/>

    <!--
      The modes that the kernel kept, by its names for them, such as `1920x1080`. A name has no
      refresh rate, so it repeats for each rate. Empty when disconnected.
    -->
    <property name="KernelModes" type="as" access="read"/>

    <!--
      The bus that leads to the monitor, such as `/dev/i2c-5`, for ddcutil. Empty where sysfs links
      none, as with MST, nouveau and NVIDIA's own driver. Since 1.1.
    -->
    <property name="I2cBus" type="s" access="read"/>

    <!--
      The device in `/sys/class/backlight` that dims the monitor, such as `intel_backlight`, for
      brightnessctl. Empty if there is none, or if it could be any of several. Since 1.1.
    -->
    <property name="Backlight" type="s" access="read"/>
  </interface>
</node>
