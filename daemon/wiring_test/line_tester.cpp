#include "wiring_test/line_tester.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <system_error>

#include <fmt/core.h>

namespace segmentd::wiring_test {
namespace {

// A pull of 50 kΩ takes 0.5 ms to move the 10 nF of many modules, and a driven line takes under 10 µs.
constexpr Duration pull_settling = 5ms;
constexpr Duration push_settling = 20us;
constexpr Duration slow_pulse = 50us; // as at the slowest clock that is tried

std::unique_ptr<gpio::Request> request_for_test(const TestedLine& tested, gpio::Backend& backend,
                                                const std::vector<gpio::ChipInfo>& chips) {
    const gpio::Line line = gpio::locate(tested.pin.line, chips);
    const std::string name = fmt::format("{} line {}", tested.wire.name, tested.wire.line);
    if (line.info().used) {
        const std::string& consumer = line.info().consumer;
        throw gpio::LineError(
            fmt::format("{}: busy, held by {}; stop that program or remove that overlay, or choose another line", name,
                        consumer.empty() ? "the kernel" : quote(consumer)));
    }
    try {
        return backend.request(*line.chip, {&line.offset, 1}, tested.rest_level ? 1 : 0, gpio::Use::tested);
    } catch (const std::system_error& error) {
        throw gpio::LineError(name + ": " +
                              gpio::explain_chip_error(line.chip->path, error.code().value(), gpio::Use::tested));
    }
}

} // namespace

LineTester::LineTester(const Subject& subject, gpio::Backend& backend) : subject_(subject) {
    const std::vector<gpio::ChipInfo> chips = backend.survey();
    for (const TestedLine& line : subject.lines)
        requests_.push_back(request_for_test(line, backend, chips));
}

// A Pi keeps a freed line's pull, and its own kernels keep a driven level too. So nothing is left driven, and the
// pulls keep the display at rest.
LineTester::~LineTester() {
    for (std::size_t line = 0; line < requests_.size(); ++line)
        requests_[line]->pull(subject_.lines[line].rest_level);
}

std::vector<LineResponse> LineTester::try_pulls() {
    std::vector<LineResponse> responses(requests_.size());
    for (const std::size_t line : subject_.harmless_order()) {
        const bool rest = subject_.lines[line].rest_level;
        // A line with no pull keeps whatever level it had, so it must start from a known one.
        try_level(line, rest);
        const LineResponse::Attempt away = try_level(line, !rest);
        const LineResponse::Attempt back = try_level(line, rest);
        responses[line].low = rest ? away : back;
        responses[line].high = rest ? back : away;
    }
    return responses;
}

// The weak pull cannot tell a short from a module's resistor, so a line that resists it is driven for an instant.
// That is far less than the driver would do to it with any picture.
LineResponse::Attempt LineTester::try_level(std::size_t line, bool level) {
    pull(line, level);
    clock_.sleep_until(clock_.now() + pull_settling);
    if (read(line) == level)
        return {Effort::pull, read_all()};
    if (subject_.lines[line].is_input())
        return {Effort::failed, {}};

    drive(line, level);
    clock_.spin_until(clock_.now() + push_settling);
    LineResponse::Attempt attempt{Effort::failed, {}};
    if (read(line) == level)
        attempt = {Effort::push, read_all()};
    pull(line, level);
    return attempt;
}

// No chip heeds its data line while its clock stands still. On a bare display, the first line is a segment.
Duration LineTester::time_a_write() {
    const auto is_data = [](const TestedLine& line) { return line.pin.name == "data"; };
    const auto data = std::ranges::find_if(subject_.lines, is_data);
    const auto line = static_cast<std::size_t>(data != subject_.lines.end() ? data - subject_.lines.begin() : 0);
    hold(line, subject_.lines[line].rest_level);

    constexpr unsigned batches = 9;
    constexpr unsigned pulses = 10; // in a batch, which makes the time of reading the clock negligible
    const unsigned rest = subject_.lines[line].rest_level ? 1 : 0;
    std::vector<Duration> times;
    for (unsigned batch = 0; batch < batches; ++batch) {
        const Time start = clock_.now();
        for (unsigned pulse = 0; pulse < pulses; ++pulse) {
            checked(line, requests_[line]->write(rest ^ 1, 1));
            checked(line, requests_[line]->write(rest, 1));
        }
        times.push_back((clock_.now() - start) / (2 * pulses));
    }
    std::ranges::sort(times);
    return times[batches / 2];
}

void LineTester::hold(std::size_t line, bool level) {
    rest_all();
    drive(line, level);
}

void LineTester::clock_in_ones(unsigned count) {
    const bool one = !subject_.display.setup.active_low;
    std::vector<std::size_t> outputs;
    for (std::size_t line = 0; line < requests_.size(); ++line)
        if (!subject_.lines[line].is_input())
            outputs.push_back(line);
    const auto step = [&](std::size_t line, bool level) {
        drive(line, level);
        clock_.spin_until(clock_.now() + slow_pulse);
    };

    for (const std::size_t line : outputs)
        step(line, one);
    for (const std::size_t line : outputs) {
        for (unsigned pulse = 0; pulse < count; ++pulse) {
            step(line, !one);
            step(line, one);
        }
    }
}

// A line that leads to LEDs is only pulled, so that nothing lights even if the configured polarity is wrong.
void LineTester::rest_all() {
    for (std::size_t line = 0; line < requests_.size(); ++line) {
        const TestedLine& tested = subject_.lines[line];
        if (tested.is_input() || tested.leads_to_leds())
            pull(line, tested.rest_level);
        else
            drive(line, tested.rest_level);
    }
}

void LineTester::drive(std::size_t line, bool level) {
    checked(line, requests_[line]->take_back(level));
}

void LineTester::pull(std::size_t line, bool up) {
    checked(line, requests_[line]->pull(up));
}

bool LineTester::read(std::size_t line) {
    return checked(line, requests_[line]->read()) != 0;
}

std::vector<bool> LineTester::read_all() {
    std::vector<bool> levels(requests_.size());
    for (std::size_t line = 0; line < requests_.size(); ++line)
        levels[line] = read(line);
    return levels;
}

int LineTester::checked(std::size_t line, int result) const {
    if (result >= 0)
        return result;
    const gpio::Wire& wire = subject_.lines[line].wire;
    throw gpio::LineError(fmt::format("cannot use {} line {}: {}; check the gpiochip's connection and the kernel log",
                                      wire.name, wire.line, std::generic_category().message(-result)));
}

} // namespace segmentd::wiring_test
