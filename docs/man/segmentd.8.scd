segmentd(8)

# NAME

segmentd - drive LED display chips from GPIO lines

# SYNOPSIS

*segmentd* [*--config* _FILE_] [*--user*] [*--simulate*] [*--trace* _FILE.vcd_] [*--log-level* _LEVEL_] [*--check*] [*--blank* [*--except-kept*]] [*--explain*] [*--list-chips*]

*segmentd* [*--config* _FILE_] *--test-wiring* _NAME_ [*--simulate* [*--inject* _FAULT_]...]

# DESCRIPTION

*segmentd* drives AiP1616, GN1616, AiP1642 and AiP33616 chips, their family, the
HT16K33, shift registers and bare LEDs from a real-time thread. It offers each
display on D-Bus as *io.segmentd1*, and normally runs as *segmentd.service*.

It needs Linux 5.10 with libgpiod 2. With libgpiod 1.6 it needs Linux 5.5 for keys
and for the TM1637, TM1650, FD655 and FD6551, and 4.8 for the rest.

# OPTIONS

*--config* _FILE_
	Read _FILE_ instead of _/etc/segmentd/segmentd.toml_.

*--user*
	Join the session bus instead of the system bus.

*--simulate*
	Drive models of the chips instead of real lines. With no *--config* there is
	one display of each chip.

*--trace* _FILE.vcd_
	Record every edge, for PulseView. The trace covers the displays that are
	configured at start.

*--log-level* _LEVEL_
	Log this much: *err*, *warning*, *info* (the default), *debug*, or another of
	syslog's names. *debug* adds each call with its caller, each line request, each
	retry, and what a reload changed. Keys and the text of messages are never
	logged. While the daemon runs, root can change the level with
	*systemctl service-log-level segmentd* _LEVEL_.

*--check*
	Validate the configuration without touching a line, and exit. It lists each
	wire with its pin on a Raspberry Pi's header, and warns of a pin that I2C, SPI
	or a UART is using.

*--test-wiring* _NAME_
	Find out why that display stays dark. Stop the service first. It looks for
	short circuits and missing pull-ups, times a write, lights a pattern, and asks
	whether that is right. A chip that acknowledges is asked instead. If it is
	wrong, the test tries a slower clock and the other orders of the wires, and
	prints the lines of configuration that worked. Failing that, it holds each line
	high and low for a multimeter. It ends with a report to paste into a bug report.

	Where a wrong order could overload a pin or an LED, as on a bare display, none
	is tried. The display is darkened however the test ends, as far as its wires
	allow.

*--inject* _FAULT_
	With *--simulate* and *--test-wiring*, give the display a fault:
	*stuck-high:*_WIRE_, *stuck-low:*_WIRE_, *cut:*_WIRE_, *joined:*_WIRE_,_WIRE_,
	*swapped:*_WIRE_,_WIRE_, *long-wires*, *level-shifter* or *disconnect*. It may
	be given more than once.

*--blank*
	Darken every display, and exit. With *--except-kept*, leave each as a stop
	does: with its *exit-text*, or with its picture if it has *on-exit = "keep"*.

*--explain*
	While the configuration is bad, hold the bus name and answer every call with the
	error. *segmentd-explain.service* does this when the daemon fails to start, and
	ends when the file is mended.

*--list-chips*
	List the chips and the ready-made modules, and exit.

*--help*, *--version*
	Print the options, or the versions of segmentd and libgpiod.

# SIGNALS

*SIGTERM* and *SIGINT* end the daemon, and darken the displays unless *on-exit* or
*exit-text* says otherwise. A kept display is left with what lies beneath any
notification, lamp test or pulse. *SIGHUP* reloads the configuration.

# ENVIRONMENT

*RUNTIME_DIRECTORY*
	Where content is kept across a restart, with a copy of the running
	configuration for *--blank*. Without it nothing is kept.

*DBUS_SYSTEM_BUS_ADDRESS*, *DBUS_SESSION_BUS_ADDRESS*
	The bus to join.

# EXIT STATUS

0 for a clean exit, which includes losing the bus; 78 for a bad configuration; 2
for a bad option; 1 for anything else. *--test-wiring* exits with 0 only if the
display works as it is configured.

# SEE ALSO

*segmentctl*(1), *segmentd.toml*(5), and the manual, which starts at
_/usr/share/doc/segmentd/displays.md_.
