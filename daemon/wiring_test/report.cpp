#include "wiring_test/report.hpp"

#include "base/strings.hpp"
#include "wiring_test/variants.hpp"

#include <fmt/core.h>

namespace segmentd::wiring_test {
namespace {

std::string describe_chip(const config::DisplayConfig& display) {
    std::vector<std::string> facts{display.chip_name};
    if (!display.module_name.empty())
        facts.push_back("module " + display.module_name);
    if (display.setup.chip_count() > 1)
        facts.push_back(fmt::format("{} chips", display.setup.chip_count()));
    if (const std::optional<unsigned> khz = clock_khz_of(display))
        facts.push_back(fmt::format("{} kHz", *khz));
    if (display.setup.active_low)
        facts.emplace_back("active-low");
    return join(facts);
}

/// A key that lists many lines is named once: "clk GPIO17, grid-lines GPIO22 GPIO27".
std::string describe_lines(const Subject& subject) {
    std::vector<std::string> keys;
    for (const i2c::Target& target : subject.display.targets)
        keys.push_back(fmt::format("{} address {:#x}", printable(target.bus), target.address));
    std::string last_key;
    for (const TestedLine& line : subject.lines) {
        if (line.pin.name != last_key)
            keys.push_back(line.pin.name);
        last_key = line.pin.name;
        keys.back() += ' ' + line.wire.line;
    }
    return join(keys);
}

std::string describe_speed(const Speed& speed) {
    std::vector<std::string> facts;
    if (speed.write)
        facts.push_back(describe_duration(*speed.write));
    if (speed.picture)
        facts.push_back(describe_duration(*speed.picture) + " a picture");
    if (speed.scan)
        facts.push_back(fmt::format("{} scans a second", speed.scan->passes_a_second));
    return facts.empty() ? "not measured" : join(facts);
}

} // namespace

std::vector<std::string> format_report(const Host& host, const Subject& subject, const Report& report) {
    std::vector<std::string> lines;
    const auto row = [&](std::string_view label, const std::string& value) {
        lines.push_back(fmt::format("{:10}{}", label, value));
    };
    row("segmentd", SEGMENTD_VERSION);
    row("board", host.board.empty() ? "unknown" : host.board);
    row("kernel", host.kernel);
    row("libgpiod", host.libgpiod);
    row("chip", describe_chip(subject.display));
    row("lines", describe_lines(subject));
    row("write", describe_speed(report.speed));
    for (const std::string& finding : report.findings)
        row("found", finding);
    row("result", report.result);
    return lines;
}

} // namespace segmentd::wiring_test
