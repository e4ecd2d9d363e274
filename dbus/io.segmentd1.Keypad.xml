<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "https://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node>
  <!--
    On the object of each display that has keys configured. A key with no name is called ROW-COLUMN.
    Only root and the gpio group receive the signals, or may call GetPressed.
  -->
  <interface name="io.segmentd1.Keypad">
    <!-- The keys that are down. -->
    <method name="GetPressed">
      <arg name="keys" type="as" direction="out"/>
    </method>

    <signal name="Pressed">
      <arg name="key" type="s"/>
    </signal>
    <!-- After 500 ms, and then every 100 ms, with the time since Pressed. -->
    <signal name="Held">
      <arg name="key" type="s"/>
      <arg name="ms" type="u"/>
    </signal>
    <!-- Also for a key that is down when the display fails, a reload renames or removes it, or the daemon stops. -->
    <signal name="Released">
      <arg name="key" type="s"/>
      <arg name="ms" type="u"/>
    </signal>

    <!-- The named keys, in the order of the configuration; or all of them, if none has a name. -->
    <property name="Keys" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The row and column of every key that the chips can read. -->
    <property name="KeyWiring" type="a{s(uu)}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
  </interface>
</node>
