segmentctl(1)

# NAME

segmentctl - control the LED displays of segmentd

# SYNOPSIS

*segmentctl* [_OPTIONS_] [_COMMAND_ [_NAME_ _ARGUMENTS_...]]

# DESCRIPTION

A command that changes a display returns when the change is on the wire. Root and
the *gpio* group may change displays and listen to keys; anyone may look.

A command that runs on outlasts a restart of the daemon. *watch* and the commands
for keys wait for as long as it takes, and the others fail after 15 s.

_LED_ is the name of an LED or a group, or _GRID_,_SEGMENT_ counted from 0.

_LEVEL_ is 0 to 255, a percentage such as 40%, *on* or *off* in any letter case. With a sign, as in
+10% or -10, it is a step from the present level, and stops at the ends. A group
takes one level for all, or one for each, as in 255,0. An RGB LED, or a group of
those, also takes a colour such as ff8800 or "#ff8800". A colour that could be a level, such as
000080, needs the "#".

_TIME_ is in seconds, or has a form such as 200ms, 90s, 5m, 2min, 1h30m, 1:30
(minutes and seconds) or 1:05:00. As an argument it may be several words, such as
5 min.

An argument may begin with "-"; only a lone "-", or text that looks like an
option, needs *--* before it.

# COMMANDS

*list* [*--json*]
	List the displays. This is the default.

*status* [_NAME_...] [*--json*]
	Show the state and any error, the fields, pages and notifications, the time on
	each timer, the power, the brightness and whether night is dimming it, where
	each wire goes, and the statistics.

*watch* [_NAME_...] [*--grid*] [*--decoded*] [*--count* _N_]
	Draw the displays live, until *q* is typed or for _N_ looks. A matrix is
	drawn as its owner sees it, with two pixels to a character. *--grid* draws the
	LEDs by their pins, a grid to a row. *--decoded* draws what simulated chips
	have decoded.

	Keys are drawn in brackets, with "?" for a user who may not listen. On a
	simulated display, typing the character in the brackets presses that key.

*keys* [_NAME_] [*--json*] [*--count* _N_]
	Print a line for each event: the display, the key, *pressed*, *held* or
	*released*, and for how many ms it has been down. With *--json* each line is
	an object with *display*, *key*, *kind* and *ms*. *--count* ends it after
	_N_ presses.

*text* _NAME_ _TEXT_ [_MESSAGE-OPTIONS_]
	Show text. With *-*, show each line of standard input as it arrives.

*number* _NAME_ _VALUE_ [_MESSAGE-OPTIONS_]
	Show a number, rounded to fit. With *-*, show each line of standard input.

*bar* _NAME_ _PART_ [_MESSAGE-OPTIONS_]
	Show a bar, from 0 to 1 or from 0% to 100%. With *-*, show one for each line of
	standard input.

*clock* _NAME_ [_FORMAT_] [_MESSAGE-OPTIONS_]
	Show the time, in a *strftime*(3) format. The default is %H:%M.

*countdown* _NAME_ _TIME_|_DATE_ [_MESSAGE-OPTIONS_]
	Count down, and rest at 0:00. _DATE_ is 2027-01-01 or 2027-01-01 18:30, in
	local time or in *--zone*. From 100 hours up it shows days, as in 12d.

*stopwatch* _NAME_ [_TIME_] [_MESSAGE-OPTIONS_]
	Count up from 0:00, or from _TIME_.

*pause*, *resume* _NAME_ [*--field* _FIELD_] [*--page* _PAGE_] [*--tag* _TEXT_]
	Stop the display's countdowns and stopwatches, or let them run again. The
	options pick those in one field, on one page, or in the notification with that
	tag.

*show* _NAME_ _JSON_ [_MESSAGE-OPTIONS_]
	Show a message that is given as a JSON object with the keys of the D-Bus method
	*Show*, such as {"number": 21.5, "unit": "C"}. With *-*, standard input has one
	such object after another, each starting on a new line. An option counts for
	each message that does not have that key itself.

	A number may be in quotes, and text may be a bare number. Content that is null
	shows dashes, and any other key that is null is left out.

*scroll* _NAME_ [_TIME_]
	Set or print the time of one scroll step, from 10ms to 60s.

*brightness* _NAME_ [_LEVEL_]
	Set or print the brightness. With *-*, take a level from each line of standard
	input.

*power* _NAME_ [*on*|*off*]
	Switch the display on or off, or print which it is. Off is dark, while messages
	run on and the brightness is remembered. With *-*, take *on* or *off* from each
	line of standard input.

*led* _NAME_ _LED_ [_LEVEL_] [*--fill* _PERCENT_ [*--smooth*]]
	Set an LED, or a group. *--fill* 50% lights the first half of a group and
	darkens the rest, to the nearest LED. An RGB LED counts as one. With *--smooth*
	the last LED is lit in part. _LEVEL_ may be left out with *--fill*. With *-*,
	take a level from each line of standard input.

	Most chips cannot dim single LEDs. There any level above 0 is fully on, and a
	note says so.

*fade* _NAME_ [_LED_] _LEVEL_ [*--time* _TIME_]
	Fade an LED or the whole display, in 1 s by default.

*blink*, *breathe* _NAME_ [_LED_] [*--time* _TIME_] [*--count* _N_] [*--level* _LEVEL_]
	Go back and forth between dark and _LEVEL_, with a period of 1 s or 4 s by
	default, for ever or _N_ times. The default level is 255 for an LED, and the
	present brightness for a display. After _N_ times, what was there before shows
	again. *led* or *brightness* stops it.

*notify* _NAME_ _TEXT_ [*--time* _TIME_] [_MESSAGE-OPTIONS_]
	The same as *text --notify*, with *--time* for *--expire*.

*dismiss* _NAME_ [*--tag* _TEXT_]
	End the notifications, or the one with that tag. Only root can end one that is
	tied to another program.

*clear* _NAME_
	Turn every LED off, and stop all animations.

*reset* _NAME_
	Make the display as its configuration starts it.

*test* _NAME_ [*--time* _TIME_]
	Light every LED for 2 s, and then restore what was showing.

*identify* _NAME_ [*--fresh*]
	Light one LED at a time, ask which it is, and print the configuration for that
	wiring. A name that is given to several LEDs makes them a group. At the end the
	digits read 1234 through the answers, and any answer can be redone.

	A run that stops early keeps its answers, and the next carries on from them
	unless *--fresh* is given. Answers may be piped in, one to a line.

*identify* _NAME_ *--matrix*
	Light three or four pixels of a dot matrix, ask for the row and column of each,
	and print the *matrix* and *stack* lines for the configuration. The number of chips
	must be right already. A display that is configured as a matrix needs no *--matrix*.

*identify* _NAME_ *--keys* [*--fresh*]
	Ask for a press and then a name, key by key, and print the configuration. The
	scan must be on: *keys = {}* is enough.

*reload*
	Apply the configuration file.

# STANDARD INPUT

With *-*, each line is shown as it arrives. A carriage return also ends a line, so
a program's progress can be piped in. Colours, other terminal codes and byte-order
marks are dropped. A blank line blanks the display for *text*, and is otherwise
skipped.

A line that cannot be shown is reported, and the next one is read. A reading that
is no number also shows dashes, so that the last good one does not stay. The command
then fails at the end of its input. A line may have 65,536 bytes. One that has not
ended after 16 MiB ends the command.

# MESSAGE OPTIONS

*--field* _FIELD_
	Show it in this field of the configuration, and not on the whole display.

*--page* _PAGE_, *--hold* _TIME_
	Replace only the page of that name. Pages take turns, each for 3 s or for its
	*--hold*. Empty text removes a page.

*--hours* _FROM_-_TO_
	Show the page only between these times of day, as in 07:00-22:00.

*--zone* _ZONE_
	Take a clock or a date to be in a time zone such as Asia/Tokyo.

*--locale* _LOCALE_
	Take a clock's names and a number's decimal mark from a locale such as de_DE.

*--pm-led* _LAMP_
	Have a clock light this named LED from noon to midnight.

*--until-synced* _TEXT_
	Show this text in place of a clock until the system's time has been
	synchronised.

*--paused*
	Start a timer at rest. *resume* lets it run.

*--align* *left*|*right*|*center*
	By default text is left, and numbers, timers and a clock with ":" are right.

*--decimals* _N_, *--prefix* _TEXT_, *--unit* _TEXT_, *--zero-pad*
	Give a number always so many decimals, text before it, a unit after it, or
	zeros before it. When room is short the decimals go first, then the prefix and
	the unit. A timer takes 1 or 2 decimals.

*--blink*, *--blink-colon*, *--blink-digits* _N_,...
	Blink the whole message, the colon, or these digits, counted from 0 at the left.

*--level* _LEVEL_
	Light the message's LEDs at this level, on chips that can dim one.

*--keep-scroll*
	Carry on from the present scroll position, for a line whose value keeps
	changing.

*--scroll-in*
	Let text that scrolls enter from the edge, where it would otherwise rest at its
	start.

*--font* _FONT_
	On a matrix: *normal*, *bold*, *narrow*, *small*, or *tall* for 16 rows.

*--expire* _TIME_
	Show dashes after so long with no newer message, or end a notification. A
	notification with a time of 0 stays until it is dismissed or *segmentctl* is
	interrupted, and is shown again if a restart or a reload drops it.

*--notify*
	Cover the digits, while what lies beneath runs on. With neither *--expire* nor
	*--passes* it shows once in full: 2 s if it fits, one scroll if not, and a
	countdown to its end.

*--priority* _0-255_, *--passes* _N_, *--tag* _TEXT_
	The notification with the highest priority wins. It ends after _N_ whole
	scrolls, and replaces the one with the same tag.

*--brightness* _LEVEL_
	Give the display this brightness while the notification is on view, even at
	night or with the power off. Without it, a note says when a notification cannot
	be seen.

*--wait*
	Return when the countdown or the notification has ended, or the message has
	expired. If it is dismissed, replaced, dropped or lost instead, say so and
	fail. With *-*, each line waits for the one before.

# OPTIONS

*--user*
	Talk to a daemon on the session bus.

*--help*, *--version*
	Print the commands, or the version. After a command, *--help* prints that
	command's arguments and options.

# ENVIRONMENT

*NO_COLOR*, *FORCE_COLOR*
	Make *watch* draw without colour, or with it even into a pipe.

*LC_ALL*, *LC_CTYPE*, *LANG*
	Unless these name a UTF-8 locale, *watch* draws in ASCII.

*XDG_STATE_HOME*
	*identify* keeps unfinished answers in _segmentctl_ under this directory, or
	under _~/.local/state_.

# EXIT STATUS

0 on success, 2 for a bad command line, and 1 for any other failure.

# SEE ALSO

*segmentd*(8), *segmentd.toml*(5), *segmentd-input*(8)
