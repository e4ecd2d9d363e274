#include "wiring_test/speed.hpp"

#include "base/strings.hpp"
#include "engine/scan_budget.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::wiring_test {
namespace {

// Transfers may take about half of the time, and 25 pictures a second look smooth.
constexpr Duration longest_smooth_picture = 20ms;
constexpr unsigned fewest_steady_passes = 60; // a second

/// What the chip's descriptor says will go wrong, or "".
std::string known_trouble(const Subject& subject, const Speed& speed) {
    const chips::Chip& chip = *subject.display.setup.chip;
    const bool on_expander = std::ranges::any_of(subject.lines, &TestedLine::slow);
    if (on_expander && !chip.on_slow_lines.empty())
        return fmt::format("On an expander, this display {}. Move it to the board's own lines.", chip.on_slow_lines);
    if (speed.write && *speed.write > chip.slow_host.longest_write)
        return fmt::format("At that speed, this display {}. That is no fault of the wiring.", chip.slow_host.trouble);
    return "";
}

std::string meaning_of_scan(const Scan& scan) {
    const std::string opening = fmt::format("At that speed, segmentd can scan this display {} times a second with "
                                            "about {:.0f}% of a core.",
                                            scan.passes_a_second, std::max(100 * scan.load, 1.0));
    if (scan.passes_a_second < fewest_steady_passes)
        return opening + " That will flicker, which is no fault of the wiring.";
    return opening + " That gives a steady picture.";
}

class NoGaps final : public chips::Gaps {
public:
    void serve() override {}
};

std::string meaning_of_picture_time(Duration picture) {
    if (picture <= longest_smooth_picture)
        return "That is fast enough for smooth scrolling.";
    return "That will do for numbers and clocks, but scrolling may be jerky.";
}

} // namespace

Scan scan_at(const engine::ChannelSetup& setup, Duration write) {
    MonotonicClock clock;
    NoGaps gaps;
    chips::Port no_lines{{}, false, clock, gaps};
    const chips::ScanCosts costs = setup.chip->make_scan_driver(no_lines, setup.settings)->costs(write);
    const chips::ScanLayout layout = setup.chip->scan_layout(setup.settings);
    const double load = setup.chips * engine::ScanBudget::plain_share(costs, layout);
    const engine::ScanBudget budget = engine::ScanBudget::within(load, 0, setup.chips, costs, layout);
    return {std::min(load, engine::scan_share), static_cast<unsigned>((1s + budget.pass / 2) / budget.pass)};
}

std::string describe_duration(Duration duration) {
    const bool in_ms = duration >= 1ms;
    const double value = static_cast<double>(duration.count()) / (in_ms ? 1e6 : 1e3);
    return fmt::format("{:.{}f} {}", value, value < 10 ? 1 : 0, in_ms ? "ms" : "µs");
}

std::string judge_speed(const Subject& subject, const Speed& speed) {
    std::vector<std::string> sentences;
    if (speed.write)
        sentences.push_back(fmt::format("One write to a line takes {}.", describe_duration(*speed.write)));
    if (speed.picture)
        sentences.push_back(fmt::format("A whole picture takes {}.", describe_duration(*speed.picture)));

    const std::string trouble = known_trouble(subject, speed);
    if (!trouble.empty())
        sentences.push_back(trouble);
    else if (speed.scan)
        sentences.push_back(meaning_of_scan(*speed.scan));
    else if (speed.picture)
        sentences.push_back(meaning_of_picture_time(*speed.picture));
    else
        sentences.emplace_back("A whole picture cannot be timed until the chip answers.");
    return join(sentences, " ");
}

} // namespace segmentd::wiring_test
