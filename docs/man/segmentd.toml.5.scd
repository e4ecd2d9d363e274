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
```

# DESCRIPTION

A TOML file with a *[display.*_NAME_*]* section for each display. Validate it with
*segmentd --check*, and apply it with *systemctl reload segmentd*.
_/usr/share/doc/segmentd/configuration.md_ has the ranges, and examples.

# DISPLAY KEYS

*chip*
	aip1616, gn1616, tm1616, aip1642, ct1642, sm1642, et6227 or aip33616.

*clk*, *data*, *stb*
	A line's name, "_LABEL_:_OFFSET_", or a number. Only the 1616s have *stb*.

*gpiochip*
	The label, name or path of the chip for lines that are given as numbers. The
	default is the Raspberry Pi header's.

*digits*, *segments*, *upside-down*
	Each digit's grid, from the left; what each segment pin lights; and whether the
	display is turned by 180 degrees. *segmentctl identify* works these out.

*leds*
	Named LEDs, as [_grid_, _segment_] or three of those for RGB. ":" lights *colon*.

*glyphs*
	Characters of one's own, with the letters of their segments.

*text*, *brightness*, *scroll-ms*
	What is shown at start, and the time of a scroll step.

*refresh-ms*
	How often the chip is sent everything again; 0 for never.

*clock-khz*, *active-low*
	For long wires, and for inverting level shifters.

*scan-hz*
	The AiP1642's scan rate.

*max-current-ma*, *grids*
	The AiP33616's highest LED current, and how many grids it scans.

*on-exit*
	"blank", or "keep" for chips that scan by themselves.

# REALTIME KEYS

*priority*, *cpu*
	In *[realtime]*: the SCHED_FIFO priority of the thread that drives the lines,
	and a CPU to keep it on.

# SEE ALSO

*segmentd*(8), *segmentctl*(1)
