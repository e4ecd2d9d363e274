<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "https://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node>
  <!-- At /io/segmentd1, which is also an org.freedesktop.DBus.ObjectManager for the displays. -->
  <interface name="io.segmentd1.Manager">
    <!--
      Reads the configuration again. Unchanged displays are not disturbed. A changed one is removed and added again,
      and keeps its content. With a bad file it fails with io.segmentd1.Error.BadConfiguration, and nothing changes.
      The reply comes once the new configuration is in force. Other calls are answered meanwhile.
    -->
    <method name="Reload"/>

    <!-- The daemon's version. -->
    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Whether the thread that drives the lines has real-time priority. -->
    <property name="RealTime" type="b" access="read"/>
  </interface>
</node>
