<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node>
  <!--
    On `/org/edidd/Edid1`, beside `org.freedesktop.DBus.ObjectManager`.

    To keep a live picture, subscribe to `InterfacesAdded`, `InterfacesRemoved` and
    `PropertiesChanged`, then call `GetManagedObjects`; call it again when the name gets a new
    owner. To configure displays, listen to `SetupChanged`, and also look at the monitors when you
    start and when the name gets a new owner: a daemon that has restarted does not signal what
    changed while it was away.

    A call made in answer to any signal sees the state after that change. Ignore members, keys and
    words that you do not know: later versions add some.
  -->
  <interface name="org.edidd.Edid1.Manager">
    <!-- The version of the daemon. -->
    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>

    <!-- The objects that have the Monitor interface, in connector order. -->
    <property name="Monitors" type="ao" access="read"/>

    <!--
      A fingerprint of the attached monitors' ids. The same monitors give the same value on any
      ports and in any release. Twins, which are two monitors with one id, count twice. Headsets
      and the boot framebuffer do not count.
    -->
    <property name="SetupId" type="s" access="read"/>

    <!--
      A laptop's lid: `open` or `closed`. Empty if there is none, or if neither logind nor UPower
      tells. It is no part of `SetupId`, and moving it causes no `SetupChanged`. Since 1.1.
    -->
    <property name="Lid" type="s" access="read"/>

    <!--
      A sentence for people that says why the history cannot be saved, such as a full disk. Empty
      while it can, and if it is off. Since 1.1.
    -->
    <property name="HistoryError" type="s" access="read"/>

    <!--
      For each monitor: connector name, id, vendor, label, and the preferred width, height and
      refresh rate.
    -->
    <method name="ListMonitors">
      <arg name="monitors" type="a(ssssuud)" direction="out"/>
    </method>

    <!--
      The monitor with this connector, id or description, or with this in its label or serial, in
      any letter case. A display that is made of tiles, each on a connector of its own, is found
      as its first tile. Fails with
      `org.edidd.Edid1.Error.NotFound` or `org.edidd.Edid1.Error.Ambiguous`, or with `InvalidArgs`
      beyond 256 characters.
    -->
    <method name="FindMonitor">
      <arg name="query" type="s" direction="in"/>
      <arg name="monitor" type="o" direction="out"/>
    </method>

    <!-- The document that `edidctl list` prints as JSON: `setup_id`, `lid` and `monitors`. -->
    <method name="Describe">
      <arg name="json" type="s" direction="out"/>
    </method>

    <!--
      The monitors that have been seen, most recent first: `Id`, `Label`, `LastConnector` (s),
      `Edid` (ay), and `FirstSeen` and `LastSeen` (t, seconds since 1970). Twins and tiles have an
      entry each, so an id can occur more than once. Empty if the history is off.
    -->
    <method name="ListHistory">
      <arg name="monitors" type="aa{sv}" direction="out"/>
    </method>

    <!--
      The last 64 EDIDs that connectors have had, most recent first: `Connector` (s), `Edid` (ay),
      `KernelModes` (as, the longest list that the kernel had for it there) and `LastSeen` (t).
      Unlike the history, it keeps each EDID of a monitor that has had several, and leaves out
      overrides. Empty if the history is off.
    -->
    <method name="ListSightings">
      <arg name="sightings" type="aa{sv}" direction="out"/>
    </method>

    <!--
      Reads the kernel's cached state and the lid again, touching no hardware, and returns when
      that is published. Calls within 250 ms of a scan return at once and share one later scan.
    -->
    <method name="Rescan"/>

    <!--
      A monitor is there. Sent as soon as that is known, ahead of `InterfacesAdded`. The summary
      has the properties `Connector`, `Id`, `Label`, `Description` and `PreferredMode`.
    -->
    <signal name="MonitorAdded">
      <arg name="monitor" type="o"/>
      <arg name="summary" type="a{sv}"/>
    </signal>

    <!--
      A monitor is gone; the summary is its last. Another id on the same connector is a removal
      and then an arrival.
    -->
    <signal name="MonitorRemoved">
      <arg name="monitor" type="o"/>
      <arg name="summary" type="a{sv}"/>
    </signal>

    <!-- The same id now has other EDID bytes or other kernel modes. -->
    <signal name="MonitorChanged">
      <arg name="monitor" type="o"/>
      <arg name="summary" type="a{sv}"/>
    </signal>

    <!--
      A burst of changes has settled, and the monitors, their connectors, their bytes or their
      kernel modes differ from the last time. Not sent when the daemon starts.
    -->
    <signal name="SetupChanged">
      <arg name="setup_id" type="s"/>
      <arg name="monitors" type="ao"/>
    </signal>
  </interface>
</node>
