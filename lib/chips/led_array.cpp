#include "chips/led_array.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace segmentd::chips {
namespace {

using Source = LedArray::Source;

// A Raspberry Pi's.
constexpr double host_volts = 3.3;
constexpr double most_line_ma = 16;
constexpr double most_total_ma = 50;

/// Of the E24 series, as far as they can be of use.
constexpr double common_resistors[] = {10,  11,  12,  13,  15,  16,  18,   20,   22,   24,   27,   30,   33,   36,
                                       39,  43,  47,  51,  56,  62,  68,   75,   82,   91,   100,  110,  120,  130,
                                       150, 160, 180, 200, 220, 240, 270,  300,  330,  360,  390,  430,  470,  510,
                                       560, 620, 680, 750, 820, 910, 1000, 1100, 1200, 1300, 1500, 1600, 1800, 2000};

const char* ohms_key(const LedArray& leds) {
    return leds.scanned_by_segment() ? "grid-ohms" : "segment-ohms";
}

LedArray with_ohms(LedArray leds, double ohms) {
    if (leds.scanned_by_segment())
        leds.grid_ohms = ohms;
    else
        leds.segment_ohms = ohms;
    return leds;
}

/// The lines of one side.
struct Side {
    unsigned lines;
    Source source;
    const char* name;
};

Side segment_side(const LedArray& leds) {
    return {leds.geometry.segments, leds.segment_source, "segment"};
}

Side grid_side(const LedArray& leds) {
    return {leds.geometry.grids, leds.grid_source, "grid"};
}

Side scanned_side(const LedArray& leds) {
    return leds.scanned_by_segment() ? segment_side(leds) : grid_side(leds);
}

Side resistor_side(const LedArray& leds) {
    return leds.scanned_by_segment() ? grid_side(leds) : segment_side(leds);
}

/// Whether one of the host's lines carries the current of all the LEDs that are lit.
bool one_line_carries_all(const LedArray& leds) {
    return scanned_side(leds).source == Source::host && !leds.transistors;
}

bool loads_host(const LedArray& leds) {
    return resistor_side(leds).source == Source::host || one_line_carries_all(leds);
}

double led_ma(const LedArray& leds) {
    return 1000 * (host_volts - leds.led_volts) / std::max(leds.segment_ohms, leds.grid_ohms);
}

/// How many LEDs stay within a current. One that reaches it exactly does, whichever way the division rounds.
unsigned leds_within(double most_ma, const LedArray& leds) {
    return static_cast<unsigned>(std::floor(most_ma / led_ma(leds) + 1e-9));
}

/// Into how many turns a line of the scanned side is divided.
unsigned parts_of_a_line(const LedArray& leds) {
    if (!loads_host(leds))
        return 1;
    const unsigned at_once = leds_within(one_line_carries_all(leds) ? most_line_ma : most_total_ma, leds);
    return (resistor_side(leds).lines + at_once - 1) / at_once;
}

/// The average current of an LED that is fully lit, which its light follows.
double average_ma(const LedArray& leds) {
    return led_ma(leds) / (scanned_side(leds).lines * parts_of_a_line(leds));
}

/// The common resistor that gives the most light. Of two that give as much, the larger needs fewer turns.
double brightest_ohms(const LedArray& leds) {
    double best_ohms = 0;
    double best_ma = 0;
    for (const double ohms : common_resistors) {
        const LedArray tried = with_ohms(leds, ohms);
        if (leds_within(most_line_ma, tried) == 0 || average_ma(tried) < 0.999 * best_ma)
            continue;
        best_ohms = ohms;
        best_ma = average_ma(tried);
    }
    return best_ohms;
}

double smallest_safe_ohms(const LedArray& leds) {
    const auto is_safe = [&](double ohms) { return leds_within(most_line_ma, with_ohms(leds, ohms)) > 0; };
    return *std::ranges::find_if(common_resistors, is_safe);
}

Setting level_setting(std::string_view key, bool high) {
    return {.key = key, .fallback = high ? 1.0 : 0.0, .type = Setting::Type::word, .words = {"low", "high"}};
}

} // namespace

std::vector<Setting> LedArray::settings() {
    constexpr double red_led_volts = 1.9;
    return {
        level_setting("segments-on", true),
        level_setting("grids-on", false),
        {"segment-ohms", 0, 0, 100'000},
        {"grid-ohms", 0, 0, 100'000},
        {"led-volts", red_led_volts, 1, 3.2, Setting::Type::number},
        {"transistors", 0, 0, 1, Setting::Type::flag},
        scan_hz(),
    };
}

LedArray LedArray::from(const Settings& settings, Geometry geometry, Source segment_source, Source grid_source) {
    return {
        .geometry = geometry,
        .segment_source = segment_source,
        .grid_source = grid_source,
        .segment_ohms = settings.number("segment-ohms"),
        .grid_ohms = settings.number("grid-ohms"),
        .led_volts = settings.number("led-volts"),
        .transistors = settings.flag("transistors"),
    };
}

std::vector<LedArray::Block> LedArray::blocks() const {
    const unsigned parts = parts_of_a_line(*this);
    const unsigned across = resistor_side(*this).lines;
    std::vector<Block> all;
    for (unsigned line = 0; line < scanned_side(*this).lines; ++line) {
        for (unsigned part = 0; part < parts; ++part) {
            const unsigned first = across * part / parts;
            all.push_back({line, first, across * (part + 1) / parts - first});
        }
    }
    return all;
}

std::vector<Turn> LedArray::turns() const {
    std::vector<Turn> all;
    for (const Block& block : blocks()) {
        Turn& turn = all.emplace_back();
        for (unsigned across = block.first; across < block.first + block.count; ++across)
            turn.push_back(scanned_by_segment() ? geometry.led_at(across, block.line)
                                                : geometry.led_at(block.line, across));
    }
    return all;
}

std::optional<Objection> LedArray::objection() const {
    if (segment_ohms > 0 && grid_ohms > 0)
        return Objection{"grid-ohms", "segment-ohms is given too, and the resistors must be on one side only; set the "
                                      "other to 0"};
    if (!loads_host(*this))
        return std::nullopt;
    if (segment_ohms == 0 && grid_ohms == 0)
        return Objection{
            "segment-ohms",
            fmt::format("segment-ohms is missing, and the host's own lines carry the LEDs' current; put a resistor of "
                        "{} ohms or more in each segment line and give its value, such as segment-ohms = 360, or give "
                        "grid-ohms if the resistors are in the grid lines",
                        smallest_safe_ohms(*this))};
    if (leds_within(most_line_ma, *this) == 0)
        return Objection{ohms_key(*this),
                         fmt::format("one LED would take {:.1f} mA, and a line may carry {} mA; use resistors of {} "
                                     "ohms or more, or give led-volts if the LEDs drop more than {} V",
                                     led_ma(*this), most_line_ma, smallest_safe_ohms(*this), led_volts)};
    return std::nullopt;
}

std::vector<std::string> LedArray::advice() const {
    const unsigned at_once = std::ranges::max(blocks(), {}, &Block::count).count;
    const std::string lit = at_once == 1 ? "1 LED is lit at once" : fmt::format("{} LEDs are lit at once", at_once);
    if (!loads_host(*this))
        return {lit + ", and no line of the host's carries their current."};

    std::vector<std::string> sentences{
        fmt::format("{}, at {:.1f} mA{}.", lit, led_ma(*this), at_once == 1 ? "" : " each")};
    const auto suggest = [&](const LedArray& changed, const std::string& change) {
        constexpr double noticeable = 1.1;
        const double ohms = brightest_ohms(changed);
        const double gain = average_ma(with_ohms(changed, ohms)) / average_ma(*this);
        if (gain >= noticeable)
            sentences.push_back(fmt::format("{} of {} ohms would give {:.1f} times the light.", change, ohms, gain));
    };
    suggest(*this, "Resistors");
    if (!one_line_carries_all(*this) || resistor_side(*this).lines == 1)
        return sentences;
    LedArray switched = *this;
    switched.transistors = true;
    const std::string transistors_on = fmt::format("Transistors on the {} lines", scanned_side(*this).name);
    if (loads_host(switched))
        suggest(switched, transistors_on + " with resistors");
    else if (parts_of_a_line(*this) > 1)
        sentences.push_back(fmt::format("{} would give {} times the light.", transistors_on, parts_of_a_line(*this)));
    return sentences;
}

} // namespace segmentd::chips
