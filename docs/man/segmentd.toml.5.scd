segmentd.toml(5)

# NAME

segmentd.toml - the displays that segmentd drives

# SYNOPSIS

_/etc/segmentd/segmentd.toml_

```
[display.clock]
chip = "aip1616"
clk = "GPIO17"
data = "GPIO27"
stb = "GPIO22"
clock = "%H:%M"
```

# DESCRIPTION

A TOML file with a *[display.*_NAME_*]* section for each display. Validate it with
*segmentd --check*, and apply it with *systemctl reload segmentd*.
_/usr/share/doc/segmentd/configuration.md_ has the ranges, and examples.

# DISPLAY KEYS

*chip*, *module*
	One that *segmentd --list-chips* shows. A module brings its chip, digits, LEDs
	and keys, and other keys override it.

*clk*, *data*, *stb*, *key-in*
	A line's name, "_LABEL_:_OFFSET_", or a GPIO number. A list of lines makes one
	display of several chips. *key-in* is for an AiP1642's keys.

*i2c*, *address*
	For an HT16K33, in place of lines: its bus, as a number or a path, and its address.
	The defaults are 1 and 0x70. A list of addresses makes one display of several boards.

*segment-lines*, *grid-lines*
	The lines that lead straight to LEDs, for *chip = "gpio"* or beside a shift
	register. _/usr/share/doc/segmentd/kits.md_ has diagrams for this and the next three
	entries.

*registers*
	Two shift registers that scan a display, from the host: ["grids", "segments"]
	or the reverse.

*segments-on*, *grids-on*
	The level that lights, "high" or "low". The defaults are "high" and "low".

*segment-ohms*, *grid-ohms*, *transistors*
	Where the resistors are, their value, and whether the other side has transistors.
	These decide how many LEDs are lit at once.

*gpiochip*
	The label, device, name or path of the chip for lines that are given as numbers.
	The default is the Raspberry Pi header's.

*digits*, *segments*, *upside-down*
	Each digit's grid, from the left; what each segment pin lights; and whether the
	display is turned by 180 degrees. *segmentctl identify* works these out.

*common-anode*
	The digits hang on segment pins, which *digits* then lists.

*matrix*
	Makes the display a row of blocks of pixels, in place of *digits*. It has *grids*,
	*rows*, *columns* and *nearest*. *segmentctl identify* works it out.

*font*
	On a matrix, the font of every message that has none of its own: *normal*, *bold*,
	*narrow*, *small* or *tall*.

*stack*
	Cuts a matrix's chain into rows of boards, as { rows = 2, snake = true,
	first = "bottom" }. With *snake*, every second row is turned by 180 degrees.

*fields*
	Parts of the display with messages of their own, each as { from = 0, to = 3 }.
	On a matrix they may have *top* and *bottom*. Each defaults to the display's edge.

*leds*
	Named LEDs, as [_grid_, _segment_], or for a group a list of those or of other
	names. ":" lights *colon*.

*keys*
	Turns the key scan on, and names keys as [_row_, _column_].

*glyphs*
	Characters of one's own, with the letters of their segments or their rows of
	pixels.

*text*, *clock*, *countdown-to*
	The message that is shown at start. *align*, *blink-colon*, *scroll-in*, *zone*, *pm-led* and
	*until-synced* may stand beside it.

*show*
	A list of messages to show at start, for several fields or pages.

*brightness*, *scroll-ms*
	The brightness at start, and the time of a scroll step.

*night*
	{ from = "22:00", to = "07:00", brightness = 5 } caps the brightness. It may
	be a list of such periods.

*locale*
	The language of days, months and the decimal mark, such as "de_DE".

*refresh-ms*
	How often the chip is sent everything again; 0 for never.

*clock-khz*, *active-low*, *ack*
	For long wires, and for inverting or one-way level shifters.

*scan-hz*
	The scan rate of an AiP1642, shift registers or bare LEDs.

*max-current-ma*, *grid-us*, *ghost-gap*
	The AiP33616's highest LED current, and its scan timing.

*led-volts*
	What an LED drops, for the limits on an AiP33616's heat and on a bare LED's current.

*grids*, *chain*
	How many grids a chip scans, and how many MAX7219s or shift registers are chained.

*on-exit*, *exit-text*
	"blank" or "keep"; or text to leave showing. For displays that need no scanning.

# REALTIME KEYS

*priority*, *cpu*
	In *[realtime]*: the SCHED_FIFO priority of the thread that drives the lines,
	and a CPU to keep it on.

# SEE ALSO

*segmentd*(8), *segmentctl*(1)
