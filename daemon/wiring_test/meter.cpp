#include "wiring_test/meter.hpp"

#include "wiring_test/line_tester.hpp"

#include <fmt/core.h>

namespace segmentd::wiring_test {
namespace {

const char* level_name(bool high) {
    return high ? "high" : "low";
}

const char* volts_of(bool high) {
    return high ? "about 3.3 V" : "about 0 V";
}

std::optional<Finding> measure_supply(Console& console) {
    console.say("First the supply. Put the black probe on the display's GND, and the red one on its VCC or VDD.");
    const bool powered = console.confirm("Does the meter read the 3.3 V or 5 V that you gave it?");
    if (powered)
        return std::nullopt;
    return Finding{Finding::Weight::fault, "no supply at the display",
                   "The display has no supply. Header pins 1 and 17 have 3.3 V, pins 2 and 4 have 5 V, and pins 6, 9 "
                   "and 14 are ground. Check both wires, and any gap in a breadboard's rails."};
}

/// The reading at the display's end was wrong. One at the host's end tells whether the wire is to blame.
Finding trace_back(const TestedLine& line, bool high, Console& console) {
    console.say(fmt::format("Move the red probe to {} itself. Take care not to touch two pins at once.", line.place()));
    const bool right_at_the_host = console.confirm(fmt::format("Does it read {} there?", volts_of(high)));
    if (right_at_the_host)
        return {Finding::Weight::fault, fmt::format("{} does not reach the display", line.wire.name),
                fmt::format("The {} wire does not lead from {} to the display. It is broken, or one of its ends is on "
                            "another pin. If it passes a level shifter, check that shifter's supply too.",
                            line.wire.name, line.place())};
    return {Finding::Weight::fault, fmt::format("{} does not go {} at the host", line.wire.name, level_name(high)),
            fmt::format("{} does not go {}. Make sure that you have the right pin, and that the black probe reaches "
                        "the host's ground. If so, the pin may be damaged, so choose another line.",
                        line.name_and_place(), level_name(high))};
}

std::optional<Finding> measure_line(const Subject& subject, std::size_t index, LineTester& tester, Console& console) {
    const TestedLine& line = subject.lines[index];
    console.print("\n");
    for (const bool high : {true, false}) {
        if (high != line.rest_level && !subject.may_hold_lit(line)) {
            console.say(fmt::format("{} is not held {}, since that could overload it.", line.name_and_place(),
                                    level_name(high)));
            continue;
        }
        tester.hold(index, high);
        const bool high_at_the_display = high != subject.display.setup.active_low;
        console.say(fmt::format("{} is now held {}.", line.name_and_place(), level_name(high)));
        const bool right =
            console.confirm(fmt::format("Does the display's end of that wire read {}?", volts_of(high_at_the_display)));
        if (!right)
            return trace_back(line, high, console);
    }
    return std::nullopt;
}

} // namespace

std::optional<Finding> measure_lines(const Subject& subject, gpio::Backend& backend, Console& console) {
    console.heading("Measuring with the meter");
    console.say("Set the meter to DC volts.");
    if (subject.has_chip()) {
        if (std::optional<Finding> finding = measure_supply(console))
            return finding;
        // Both ends pull a bus's wires up, so their voltage shows nothing.
        if (subject.on_i2c())
            return Finding{Finding::Weight::doubt, "has its supply, but does not answer",
                           "The display has its supply, so SDA and SCL are swapped or broken, or the board has another "
                           "address."};
        console.say("Leave the black probe where it is. Behind a level shifter, expect 5 V in place of 3.3 V.");
    } else {
        console.say("Put the black probe on ground, such as header pin 6, and leave it there.");
    }

    LineTester tester{subject, backend};
    for (const std::size_t index : subject.harmless_order()) {
        if (subject.lines[index].is_input())
            continue;
        if (std::optional<Finding> finding = measure_line(subject, index, tester, console))
            return finding;
    }
    return std::nullopt;
}

} // namespace segmentd::wiring_test
