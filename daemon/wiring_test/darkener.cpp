#include "wiring_test/darkener.hpp"

#include "wiring_test/line_tester.hpp"
#include "wiring_test/variants.hpp"

namespace segmentd::wiring_test {
namespace {

void send_darkness(const config::DisplayConfig& display, const Rig& rig) {
    const Trial ends_dark{display, rig};
}

} // namespace

Darkener::Darkener(const Subject& subject, const Rig& rig) : subject_(subject), display_(subject.display), rig_(rig) {
    const std::vector<unsigned> clocks = clocks_to_try(display_);
    if (!clocks.empty())
        display_ = with_clock(display_, clocks.back());
}

Darkener::~Darkener() {
    try {
        darken();
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): a line that cannot be had cannot be darkened
    }
}

void Darkener::use(const config::DisplayConfig& working) {
    display_ = working;
    known_to_work_ = true;
}

void Darkener::darken() const {
    send_darkness(display_, rig_);
    // Over swapped wires, that darkness arrives as digits that stay lit.
    const unsigned ones = display_.setup.chip->ones_to_darken;
    if (ones > 0 && !known_to_work_)
        LineTester{subject_, rig_.hardware.lines()}.clock_in_ones(ones);
    // Driven dark, LEDs of the other polarity would all be lit. Lines that are only pulled light neither kind.
    if (display_.setup.lines_drive_leds()) {
        const LineTester leaves_them_pulled{subject_, rig_.hardware.lines()};
    }
}

} // namespace segmentd::wiring_test
