<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "https://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node>
  <!-- On each display's object, but only while the daemon drives simulated chips. -->
  <interface name="io.segmentd1.Simulation">
    <!--
      What the chip's model has decoded from the edges: each LED's on-time from 0 to 1, in the order of Leds, and the
      current through a lit LED if the chip sets one. A chip that the host scans is averaged over the last ms (1 to
      10,000). The brief dark of an AiP33616's refresh is not seen.
    -->
    <method name="Look">
      <arg name="ms" type="u" direction="in"/>
      <arg name="light" type="ad" direction="out"/>
      <arg name="current_ma" type="d" direction="out"/>
    </method>
    <!--
      Causes a fault: "power-loss", "noise", "disconnect", "connect", "lose-ack" or "slow-lines" (10 nF on each) for the
      display's chips; "unplug", "plug", "drift" or "hang" for the gpiochip of its clk line.
      After "drift", its lines go to their pulls when they are freed. After "hang", only SIGKILL ends the daemon.
      For its I2C bus: "i2c-off", "no-i2c-dev", "no-permission", "kernel-driver" or "stuck-bus", until "mend-bus".
      For its wires, by their names in Wires and until "mend": "stuck-high:WIRE", "stuck-low:WIRE", "cut:WIRE",
      "joined:WIRE,WIRE", "swapped:WIRE,WIRE", "level-shifter" (one-way), or "long-wires" (pulses under 20 µs are lost).
    -->
    <method name="Inject">
      <arg name="fault" type="s" direction="in"/>
    </method>
    <!-- Presses or lets go of a key, by its name or as ROW-COLUMN. -->
    <method name="SetKey">
      <arg name="key" type="s" direction="in"/>
      <arg name="down" type="b" direction="in"/>
    </method>

    <!-- How often the model has seen each kind of breach of the datasheet. -->
    <property name="Violations" type="a{st}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>
</node>
