// LEDs with no chip: their segments and grids are on the host's own lines.

#include "chips/gated_driver.hpp"

namespace segmentd::chips::bare {
namespace {

constexpr unsigned most_grid_lines = 8;

/// The outputs of a GatedDriver, on the host's lines.
class LineOutputs {
public:
    LineOutputs(Port& port, LedLines lines) : port_(port), lines_(lines) {}

    static void start() {}
    void choose(unsigned bits) { bits_ = bits; }
    static bool shift(Time /*until*/) { return true; }
    void latch(Time at) { lines_.set(port_, bits_, at); }
    static Duration shift_time(Duration /*write*/) { return 0ns; }

private:
    Port& port_;
    LedLines lines_;
    unsigned bits_ = 0;
};

LedArray leds_of(const Settings& settings) {
    using enum LedArray::Source;
    const unsigned grids = settings.whole("grid-lines");
    return LedArray::from(settings, {std::max(grids, 1U), settings.whole("segment-lines")}, host,
                          grids > 0 ? host : supply);
}

std::unique_ptr<ScanDriver> make_driver(Port& port, const Settings& settings) {
    using Driver = GatedDriver<LineOutputs>;
    const LedArray leds = leds_of(settings);
    const LedLines segments{0, settings.whole("segment-lines"), settings.flag("segments-on")};
    const LedLines grids{segments.count, settings.whole("grid-lines"), settings.flag("grids-on")};
    // A single digit has nothing but its segments to turn it off.
    if (grids.count == 0)
        return std::make_unique<Driver>(port, segments, leds.scanned_by_segment(), LineOutputs{port, grids},
                                        leds.blocks());
    return std::make_unique<Driver>(port, grids, !leds.scanned_by_segment(), LineOutputs{port, segments},
                                    leds.blocks());
}

} // namespace

std::vector<Chip> rows() {
    return {{
        .names = {"gpio"},
        .pins = {},
        .led_lines = {{"segment-lines", max_segments, "segments-on", true},
                      {"grid-lines", most_grid_lines, "grids-on"}},
        .settings = LedArray::settings(),
        .geometry = [](const Settings& settings) { return leds_of(settings).geometry; },
        .led_levels = 0,
        .on_slow_lines = "display may be scanned too slowly, and flicker",
        .check = [](const Settings& settings) { return leds_of(settings).objection(); },
        .advise = [](const Settings& settings) { return leds_of(settings).advice(); },
        .make_scan_driver = make_driver,
        .scan_layout =
            [](const Settings& settings) {
                return ScanLayout{leds_of(settings).turns(), pass_time(settings)};
            },
    }};
}

} // namespace segmentd::chips::bare
