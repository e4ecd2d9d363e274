segmentd-input(8)

# NAME

segmentd-input - offer the keys of segmentd's displays as a Linux input device

# SYNOPSIS

*segmentd-input* [*--user*] [*--uinput-fd* _N_]

# DESCRIPTION

*segmentd-input* listens to *segmentd*(8), and makes one input device named
"segmentd keys" with uinput. Programs such as Kodi and *systemd-logind*(8) then
see a front panel as they see a keyboard. Since uinput can type anything, this is
apart from the daemon, and off until it is enabled:

	sudo systemctl enable --now segmentd-input

A key's name in the configuration gives its code: *volumeup* or *volume-up* is
KEY_VOLUMEUP, and *power* is KEY_POWER, on which logind shuts the machine down.
The codes are in _linux/input-event-codes.h_. Keys with other names are left
out, and the log says which. It never says which keys were pressed.

A key that is held repeats after 500 ms, ten times a second. The keys *power*,
*power2*, *restart*, *sleep* and *suspend* never repeat, because logind would take
each repeat for another press.

The device is made anew when a reload changes the set of codes, and there is none
while that set is empty. When the daemon goes away every key is released, and the
device stays for its return. *segmentd-input* never starts the daemon.

Only root and the *gpio* group may listen to keys. Any program that may read
_/dev/input_ can see the keys that are offered there.

# WARNING

The kernel attaches this device to the text console, as it does any keyboard.
Keys with names such as *1*, *a*, *up* or *enter* therefore type into the login
prompt, or into a shell that is logged in there. With automatic login, *up* and
*enter* are enough to run an earlier command again.

If the keys are meant for one program, give them names that type nothing, such
as *numeric-1*, *ok* or *prog1*.

# OPTIONS

*--uinput-fd* _N_
	Use the inherited descriptor _N_, instead of opening _/dev/uinput_.

*--user*
	Listen to a daemon on the session bus.

*--help*, *--version*
	Print the options, or the version.

# EXIT STATUS

It runs until a signal ends it. 2 for a bad option, and 1 for any other failure,
which includes losing the bus.

# SEE ALSO

*segmentd*(8), *segmentd.toml*(5), *segmentctl*(1)
