#include "wiring_test/procedure.hpp"

#include "base/strings.hpp"
#include "wiring_test/darkener.hpp"
#include "wiring_test/line_tester.hpp"
#include "wiring_test/meter.hpp"
#include "wiring_test/variants.hpp"

#include <fmt/core.h>

namespace segmentd::wiring_test {
namespace {

/// The best of a few, so that one interruption does not count. Nothing if the chip does not answer.
std::optional<Duration> time_a_picture(const config::DisplayConfig& display, const Rig& rig) {
    constexpr unsigned attempts = 3;
    Duration best = Duration::max();
    for (unsigned attempt = 0; attempt < attempts; ++attempt) {
        Trial trial{display, rig};
        const Time start = steady_now();
        // A chip's first frame is sent whole, even if it is dark.
        const std::string error = trial.show(dark_frame(display.setup.geometry()));
        if (!error.empty())
            return std::nullopt;
        best = std::min(best, steady_now() - start);
    }
    return best;
}

} // namespace

Procedure::Procedure(const Subject& subject, std::string config_file, const Rig& rig, Console& console)
    : subject_(subject), config_file_(std::move(config_file)), rig_(rig), console_(console) {}

bool Procedure::run() {
    console_.heading("Looking for short circuits and loose wires");
    const LineFindings lines = check_lines();
    if (lines.has_fault()) {
        conclude("a short circuit", "Driving a shorted line could harm it, so the test stops here. Switch the power "
                                    "off now, since a short can leave LEDs lit. Then mend it, and run the test again.");
        return false;
    }

    Darkener darkener{subject_, rig_};
    console_.heading("Timing a write");
    time_writes();

    console_.heading("Lighting a pattern");
    const bool ask_the_chip = subject_.acknowledges() && lines.acknowledgement_is_credible;
    Search search{subject_, ask_the_chip, rig_, console_};
    const Sight sight = search.try_configured();
    if (sight != Sight::wrong) {
        darkener.use(subject_.display);
        tell_of_success({subject_.display, sight});
        return sight == Sight::right;
    }

    if (const std::optional<Search::Found> found = search.try_others()) {
        darkener.use(found->display);
        tell_of_success(*found);
        return false;
    }
    std::string failure = ask_the_chip ? "no answer" : "no pattern";
    if (!search.tried().empty())
        failure += ", even with " + join_with_and(search.tried());
    report_.findings.push_back(failure);

    darkener.darken();
    console_.heading("Nothing has worked so far");
    tell_what_cannot_be_tried();
    measure();
    return false;
}

LineFindings Procedure::check_lines() {
    if (subject_.on_i2c()) {
        rig_.hardware.claim(subject_.display); // throws if the bus cannot be opened
        console_.say("The I²C bus is switched on. The kernel works its wires, so they are not tested one by one.");
        return {};
    }
    // A register wakes with junk in it, which a pulse on its latch or on a grid's line would light.
    if (subject_.has_chip() && !subject_.display.setup.chip->led_lines.empty())
        Darkener{subject_, rig_}.darken();
    LineTester tester{subject_, rig_.hardware.lines()};
    LineFindings lines = judge_lines(subject_, tester.try_pulls());
    for (const Finding& finding : lines.findings) {
        console_.say(finding.text);
        report_.findings.push_back(finding.summary);
    }
    return lines;
}

void Procedure::time_writes() {
    console_.check_signals();
    if (!subject_.on_i2c())
        report_.speed.write = LineTester{subject_, rig_.hardware.lines()}.time_a_write();
    if (report_.speed.write && !subject_.display.setup.keeps_picture())
        report_.speed.scan = scan_at(subject_.display.setup, *report_.speed.write);
    else
        report_.speed.picture = time_a_picture(subject_.display, rig_);
    console_.say(judge_speed(subject_, report_.speed));
}

void Procedure::tell_of_success(const Search::Found& found) {
    const std::string& name = subject_.display.name;
    const std::vector<std::string> changes = changed_lines(subject_.display, found.display);
    if (changes.empty()) {
        conclude("works as configured", "The wiring works.");
    } else {
        conclude("works with " + join(changes),
                 fmt::format("The display works with these lines. Put them under [display.{}] in {}, in place of any "
                             "of the same name:",
                             name, config_file_));
        console_.list(changes);
        if (clock_khz_of(found.display) != clock_khz_of(subject_.display))
            console_.say("The clock has to be slow because the signal is poor. Shorter wires or a quicker level "
                         "shifter may mend that.");
    }
    if (found.sight == Sight::scrambled) {
        report_.result += ", but scrambled";
        console_.say("The LEDs are in another order than the configuration says. With the service running, this finds "
                     "their order:");
        console_.list({"segmentctl identify " + name});
    }
}

void Procedure::tell_what_cannot_be_tried() const {
    if (subject_.on_i2c()) {
        console_.say("Other addresses are not tried, since a sensor may have one of them.");
        return;
    }
    if (!may_reorder(subject_.display))
        console_.say("Other orders of the wires and other polarities are not tried, since a wrong one could overload a "
                     "pin or an LED. Compare each wire with the list at the top. Check too whether the display has "
                     "common anodes or common cathodes, which segments-on and grids-on must match.");
    if (subject_.acknowledges())
        console_.say("Behind a one-way level shifter the chip's answer cannot be heard. If you have one, set "
                     "ack = false and run the test again.");
}

void Procedure::measure() {
    console_.say("A multimeter can show which wire is at fault.");
    const bool has_meter = console_.confirm("Do you have one at hand?");
    if (!has_meter) {
        conclude("does not work; not measured",
                 "The cause was not found. Check the supply and ground, and compare each wire with the list at the "
                 "top. Jumper wires often break inside, so try others.");
        return;
    }
    if (const std::optional<Finding> finding = measure_lines(subject_, rig_.hardware.lines(), console_))
        conclude(finding->summary, finding->text);
    else
        conclude("does not work, though every line measures right",
                 fmt::format("Every wire arrives. Make sure that the display really is a {}, and that a display on 5 V "
                             "has a level shifter. If so, it is broken, or the fault is segmentd's: please report it.",
                             subject_.kind()));
}

void Procedure::conclude(const std::string& result, const std::string& text) {
    report_.result = result;
    console_.heading("Result");
    console_.say(text);
}

} // namespace segmentd::wiring_test
