<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "https://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<node>
  <!--
    At /io/segmentd1/displays/NAME, with "_" for each "-" in the name.

    A write replaces only the LEDs that it covers, and stops whatever was animating them. A refused call changes
    nothing. Bad arguments get org.freedesktop.DBus.Error.InvalidArgs. More than 4,096 bytes of text, 1,024 steps or
    frames, 32 pages or 64 notifications get org.freedesktop.DBus.Error.LimitsExceeded. So do more than 16 MiB of
    animations on one display, at a byte for each level and 12 for each step.

    Levels and brightness go from 0 to 255, and are proportional to light.
  -->
  <interface name="io.segmentd1.Display">
    <!--
      Sets what the display shows. A number may have any numeric type. An unknown or unsuitable key is refused by name.

      A message has exactly one key that is content. The tests hold the daemon and both clients to this table.

      key           type  for            limit            goes with
      text          s     content        4096 bytes
      number        d     content
      clock         s     content        4096 bytes
      countdown-ms  u     content        0 to 4294967295
      stopwatch-ms  u     content        0 to 4294967295
      countdown-to  s     content        256 bytes
      bar           d     content        0 to 1
      pixels        ay    content
      align         s     any
      font          s     any
      locale        s     any            256 bytes
      level         y     any            0 to 255
      blink         b     any
      blink-digits  au    any            0 to 63
      expire-ms     u     any            0 to 4294967295
      field         s     any            256 bytes
      decimals      u     any            0 to 63          number countdown-ms stopwatch-ms countdown-to
      prefix        s     any            256 bytes        number
      unit          s     any            256 bytes        number
      zero-pad      b     any                             number
      blink-colon   b     any                             text clock countdown-ms stopwatch-ms countdown-to
      keep-scroll   b     any                             text clock
      scroll-in     b     any                             text clock
      zone          s     any            256 bytes        clock countdown-to
      pm-led        s     any            256 bytes        clock
      until-synced  s     any            256 bytes        clock countdown-to
      paused        b     any                             countdown-ms stopwatch-ms
      page          s     pages          256 bytes
      hold-ms       u     pages          10 to 4294967295
      hours         s     pages          256 bytes
      priority      y     notifications  0 to 255
      passes        u     notifications  1 to 1000
      tag           s     notifications  256 bytes
      brightness    y     notifications  0 to 255

      clock is a strftime format. align is left, right or center. After expire-ms a message is all dashes; 0 is never.
      zone is an IANA name. pm-led is a named LED, lit from noon to midnight. until-synced is text that stands in the
      clock's place until the system's time has been synchronised.

      pixels is a picture for a matrix: a level for each pixel of its field, row by row. font is normal, bold, narrow,
      small or tall; digits ignore it. With scroll-in, text that scrolls enters from the edge and does not rest.

      countdown-to is a local date, "2027-01-01" or "2027-01-01 18:30". A timer takes 2 decimals at most. A bar of NaN is
      dashes. locale is a system locale, such as de_DE. hours is as "07:00-22:00": at other times the page is out of the
      round. A notification's brightness overrides Brightness, Power and the night while it is on view.

      field s says where it goes; by default, the whole display. A message for the whole replaces those in the fields,
      and the other way round. page s replaces only the page of that name, and keeps its place and its turn. Pages take
      turns of hold-ms u (3,000 by default), or of one scroll if that is longer. Empty text removes a page.
    -->
    <method name="Show">
      <arg name="message" type="a{sv}" direction="in"/>
    </method>
    <!--
      Covers the display, or one field, with a message, while what lies beneath runs on. The highest priority wins, then
      the newest. It has no page and no hold-ms.
      It also takes priority y, passes u (whole scrolls, or 2 s each) and tag s (it replaces the one with
      the same tag). expire-ms ends it; 0 ties it to the caller: it lasts until the caller or root dismisses it, or the
      caller leaves the bus. With neither expire-ms nor passes it shows once in full.
    -->
    <method name="ShowNotification">
      <arg name="message" type="a{sv}" direction="in"/>
      <arg name="id" type="u" direction="out"/>
    </method>
    <!-- Show with text: left-aligned; scrolls when too long. The same text again does not restart the scroll. -->
    <method name="SetText">
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Show with number: right-aligned and rounded to the decimals that fit; all dashes when it cannot fit. -->
    <method name="SetNumber">
      <arg name="value" type="d" direction="in"/>
    </method>
    <!-- Show with clock: a strftime format, which the daemon keeps current. "" is "%H:%M". -->
    <method name="ShowClock">
      <arg name="format" type="s" direction="in"/>
    </method>
    <!-- A byte a digit, from the left: bit 0 is segment a, and bit 7 the dot. Digits left over go dark.
         A matrix refuses it. -->
    <method name="SetSegments">
      <arg name="segments" type="ay" direction="in"/>
    </method>
    <!-- Width times Height levels, row by row from the top left. Only a matrix takes it. -->
    <method name="SetPixels">
      <arg name="levels" type="ay" direction="in"/>
    </method>
    <!-- 0 is dark, 1 the dimmest and 255 the brightest. -->
    <method name="SetBrightness">
      <arg name="brightness" type="y" direction="in"/>
    </method>
    <!-- Off is dark, while messages run on and the brightness is remembered. -->
    <method name="SetPower">
      <arg name="on" type="b" direction="in"/>
    </method>
    <!-- By the chip's own pins, counted from 0. At full brightness, the level is the PWM duty. -->
    <method name="SetLed">
      <arg name="grid" type="u" direction="in"/>
      <arg name="segment" type="u" direction="in"/>
      <arg name="level" type="y" direction="in"/>
    </method>
    <!-- Grids times Segments levels, grid by grid, as one frame. -->
    <method name="SetLeds">
      <arg name="levels" type="ay" direction="in"/>
    </method>
    <!--
      One level for all the LEDs of that name, or one for each. Three LEDs are red, green and blue, and a group of such
      RGB LEDs also takes three levels, as one colour for all.
    -->
    <method name="SetNamedLed">
      <arg name="name" type="s" direction="in"/>
      <arg name="levels" type="ay" direction="in"/>
    </method>
    <!--
      SetNamedLed for the first part of a group, from 0 to 1. The rest goes dark. In a group of RGB LEDs each counts as
      one. It rounds to whole LEDs; with smooth, and on a chip that can dim, the last one is partly lit.
    -->
    <method name="FillNamedLed">
      <arg name="name" type="s" direction="in"/>
      <arg name="fraction" type="d" direction="in"/>
      <arg name="smooth" type="b" direction="in"/>
      <arg name="levels" type="ay" direction="in"/>
    </method>
    <!--
      Each step fades to a level over so many ms, evenly to the eye; 0 ms jumps. The steps run "repeat" times, or for
      ever with 0. The last level stays.
    -->
    <method name="AnimateLed">
      <arg name="grid" type="u" direction="in"/>
      <arg name="segment" type="u" direction="in"/>
      <arg name="steps" type="a(yu)" direction="in"/>
      <arg name="repeat" type="u" direction="in"/>
    </method>
    <!-- AnimateLed by name, with levels as for SetNamedLed. An RGB LED keeps its light between two colours. -->
    <method name="AnimateNamedLed">
      <arg name="name" type="s" direction="in"/>
      <arg name="steps" type="a(ayu)" direction="in"/>
      <arg name="repeat" type="u" direction="in"/>
    </method>
    <!-- An animation that only covers these indexes into Leds: when it ends, what was there before shows again. -->
    <method name="PulseLeds">
      <arg name="leds" type="au" direction="in"/>
      <arg name="steps" type="a(ayu)" direction="in"/>
      <arg name="repeat" type="u" direction="in"/>
    </method>
    <!-- PulseLeds for the brightness. -->
    <method name="PulseBrightness">
      <arg name="steps" type="a(yu)" direction="in"/>
      <arg name="repeat" type="u" direction="in"/>
    </method>
    <!-- AnimateLed for the brightness. -->
    <method name="AnimateBrightness">
      <arg name="steps" type="a(yu)" direction="in"/>
      <arg name="repeat" type="u" direction="in"/>
    </method>
    <!-- Frames as for SetLeds, each held for so many ms. The last frame stays. -->
    <method name="PlayFrames">
      <arg name="frames" type="a(ayu)" direction="in"/>
      <arg name="repeat" type="u" direction="in"/>
    </method>
    <!-- ShowNotification with text, priority and expire-ms. -->
    <method name="Notify">
      <arg name="text" type="s" direction="in"/>
      <arg name="priority" type="y" direction="in"/>
      <arg name="ms" type="u" direction="in"/>
      <arg name="id" type="u" direction="out"/>
    </method>
    <!-- A notification that covers every LED with a frame, at full brightness and above all others. -->
    <method name="TestLeds">
      <arg name="levels" type="ay" direction="in"/>
      <arg name="ms" type="u" direction="in"/>
      <arg name="id" type="u" direction="out"/>
    </method>
    <!-- Ends a notification. One that has already gone is no error. -->
    <method name="Dismiss">
      <arg name="id" type="u" direction="in"/>
    </method>
    <!-- Dismiss, for the notification that has this tag. -->
    <method name="DismissTag">
      <arg name="tag" type="s" direction="in"/>
    </method>
    <!--
      Stops the timers that match field s, and page s or tag s; with no keys, all of the display's. It is no error if
      none does. expire-ms runs on meanwhile.
    -->
    <method name="Pause">
      <arg name="which" type="a{sv}" direction="in"/>
    </method>
    <!-- Lets them run again. -->
    <method name="Resume">
      <arg name="which" type="a{sv}" direction="in"/>
    </method>
    <!-- Removes every page, turns all LEDs off and stops all animations. Notifications stay. -->
    <method name="Clear"/>
    <!-- Makes the display as its configuration starts it, and dismisses every notification. -->
    <method name="Reset"/>
    <!--
      Returns when all that was accepted before it is on the wire and saved for a restart, or fails with
      io.segmentd1.Error.DisplayFailed. Trouble with saving is only logged.
    -->
    <method name="Sync"/>

    <!--
      A notification is over. With id 0 it is MessageFinished, for the message that has no field and no page. The reason
      is elapsed, expired, dismissed, replaced or dropped. What a call ends is signalled before its reply.
    -->
    <signal name="Finished">
      <arg name="id" type="u"/>
      <arg name="reason" type="s"/>
    </signal>
    <!-- Finished, for any message from Show that had an end to come: a countdown, or expire-ms. -->
    <signal name="MessageFinished">
      <arg name="field" type="s"/>
      <arg name="page" type="s"/>
      <arg name="reason" type="s"/>
    </signal>

    <!-- As in the configuration. -->
    <property name="Name" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- As in the configuration, in lower case. -->
    <property name="Chip" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- How many chips make the display. Each has an equal share of Grids. -->
    <property name="ChipCount" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- 0 for a matrix, and for plain LEDs. -->
    <property name="Digits" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- A matrix's columns and rows; 0 with no matrix. -->
    <property name="Width" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <property name="Height" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The chip's grid pins in use. -->
    <property name="Grids" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The chip's segment pins. -->
    <property name="Segments" type="u" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The names that SetNamedLed takes. -->
    <property name="NamedLeds" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- For each digit as the reader sees it, where segments a to g and the dot are in Leds; -1 for none.
         A digit of fourteen segments adds h to n. -->
    <property name="DigitWiring" type="aai" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Where each pixel is in Leds, row by row from the reader's top left. -->
    <property name="PixelWiring" type="ai" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Where the LEDs of each name are in Leds. -->
    <property name="NamedLedWiring" type="a{sai}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The first and the last digit or column of each field, counted from 0 at the reader's left. -->
    <property name="Fields" type="a{s(uu)}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The first and the last row of each field of a matrix, counted from 0 at the top. Empty on digits. -->
    <property name="FieldRows" type="a{s(uu)}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Each wire's name, its line, and its pin on a Raspberry Pi's header, or 0: ("clk", "GPIO17", 11). -->
    <property name="Wires" type="a(ssu)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- A sentence for each bus that is switched on and loses a pin to those wires: I²C, SPI or a UART. -->
    <property name="WireWarnings" type="as" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The bus's device file and the address of each chip that is on I²C: ("/dev/i2c-1", 0x70). -->
    <property name="I2cAddresses" type="a(su)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- How many levels an LED really has, dark included. With 2, any level above 0 is on. -->
    <property name="LedLevels" type="u" access="read"/>
    <!-- What the fields now read beneath any notification, joined by a space; "" if they show no message. -->
    <property name="Text" type="s" access="read"/>
    <!-- What the fields read with the notifications over them; "" while ShowingBrightness is 0. -->
    <property name="ShowingText" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- See SetPower. -->
    <property name="Power" type="b" access="readwrite"/>
    <!-- During an animation: the level that it ends on, or the one before it if it is endless. -->
    <property name="Brightness" type="y" access="readwrite"/>
    <!-- The time of one scroll step, from 10 to 60,000. -->
    <property name="ScrollMs" type="u" access="readwrite"/>
    <!-- The levels that are showing, notifications included, in the order of SetLeds. -->
    <property name="Leds" type="ay" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The brightness at this moment, which follows animations, the night, Power and notifications. -->
    <property name="ShowingBrightness" type="y" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- Whether the configured night holds the brightness below Brightness. -->
    <property name="NightDimming" type="b" access="read"/>
    <!-- The messages beneath, as Show takes them: field by field from the left, and the pages in their order.
         A timer has the time that it started from, and says whether it is paused now. -->
    <property name="Messages" type="aa{sv}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The ids of the notifications, with the one on top last. -->
    <property name="Notifications" type="au" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The id and the keys of each notification that is a message, with the one on top last. GetAll leaves it out. -->
    <property name="NotificationMessages" type="a(ua{sv})" access="read">
      <annotation name="org.freedesktop.systemd1.Explicit" value="true"/>
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!--
      For each timer: its notification's id or 0, its field, its page, the ms that a countdown has left or a stopwatch
      has counted, and whether it is paused.
    -->
    <property name="Timers" type="a(usstb)" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- "ready" or "failed". A failed display still accepts content, and shows the newest when it recovers. -->
    <property name="State" type="s" access="read"/>
    <!-- Why it has failed, and the remedy; otherwise "". -->
    <property name="Error" type="s" access="read"/>
    <!-- frames-sent, frames-merged, writes, retries, missed-slots and worst-wake-delay-us. More may be added. -->
    <property name="Statistics" type="a{st}" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
  </interface>
</node>
