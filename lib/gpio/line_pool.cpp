#include "gpio/line_pool.hpp"

#include "base/strings.hpp"

#include <set>
#include <system_error>

#include <fmt/core.h>

namespace segmentd::gpio {
namespace {

[[noreturn]] void fail(const Pin& pin, const std::string& reason) {
    throw LineError(fmt::format("{} line {}: {}", pin.name, pin.line.to_string(), reason));
}

std::vector<Line> locate_all(const std::vector<Pin>& pins, const std::vector<ChipInfo>& chips) {
    std::vector<Line> lines;
    for (const Pin& pin : pins) {
        try {
            lines.push_back(locate(pin.line, chips));
        } catch (const LineError& error) {
            fail(pin, error.what());
        }
        for (std::size_t other = 0; other + 1 < lines.size(); ++other)
            if (lines[other].id() == lines.back().id() && !pin.can_share_with(pins[other]))
                fail(pin, fmt::format("it is the same line as {}; give each pin its own", pins[other].name));
    }
    return lines;
}

} // namespace

void LinePool::check_available(const Pin& pin, const Line& line) const {
    if (const auto found = held_.find(line.id()); found != held_.end()) {
        const Holding& holding = found->second;
        if (!pin.can_share_with(holding.pin))
            fail(pin, fmt::format("busy, held as the {} of display {}; choose another line", holding.pin.name,
                                  quote(holding.display)));
        if (pin.use != holding.pin.use)
            fail(pin, fmt::format("it is shared with display {}, and is read; write it the same way in both",
                                  quote(holding.display)));
    } else if (line.info().used) {
        fail(pin, fmt::format("busy, held by {}; stop that program or remove that overlay, or choose another line",
                              line.info().consumer.empty() ? "the kernel" : quote(line.info().consumer)));
    }
}

std::shared_ptr<HeldLines> LinePool::request(std::span<const Pin> pins, std::span<const Line> lines, bool active_low) {
    auto held = std::make_shared<HeldLines>();
    held->slow = lines[0].chip->slow;
    held->company = std::make_shared<Company>(Company{held->slow});
    std::vector<unsigned> offsets;
    for (unsigned i = 0; i < lines.size(); ++i) {
        offsets.push_back(lines[i].offset);
        held->levels |= (pins[i].idle_level != active_low ? 1U : 0U) << i;
    }
    try {
        held->request = backend_.request(*lines[0].chip, offsets, held->levels, pins[0].use);
    } catch (const std::system_error& error) {
        fail(pins[0], explain_chip_error(lines[0].chip->path, error.code().value()));
    }
    for (unsigned i = 0; i < lines.size(); ++i)
        held_[lines[i].id()] = {held, i, pins[i], {}};
    return held;
}

void LinePool::join_companies(const std::vector<Pin>& pins, const Claim& claim) {
    Company joint;
    std::set<std::shared_ptr<Company>> parts;
    for (std::size_t pin = 0; pin < claim.size(); ++pin) {
        const Company& part = **parts.insert(claim[pin].lines->company).first;
        if (part.started && joint.started && part.slow != joint.slow)
            fail(pins[pin],
                 "it would join a display on an expander to one that is not; restart segmentd to allow that");
        if (!joint.started)
            joint = part.started ? part : Company{joint.slow || part.slow};
    }
    const auto company = std::make_shared<Company>(joint);
    for (const auto& [id, holding] : held_)
        if (const auto lines = holding.lines.lock(); lines && parts.contains(lines->company))
            lines->company = company;
}

Claim LinePool::claim(const std::string& display, const std::vector<Pin>& pins, bool active_low,
                      const OnLocated& on_located) {
    std::erase_if(held_, [](const auto& entry) { return entry.second.lines.expired(); });
    const std::vector<ChipInfo> chips = backend_.survey();
    const std::vector<Line> lines = locate_all(pins, chips);
    for (std::size_t pin = 0; pin < pins.size(); ++pin)
        check_available(pins[pin], lines[pin]);
    if (on_located)
        on_located(lines);

    Claim claim;
    for (unsigned pin = 0; pin < pins.size(); ++pin) {
        std::shared_ptr<HeldLines> fresh;
        if (!held_.contains(lines[pin].id())) {
            // Clock and data go into one request where they can, so that one write can change both.
            const bool paired = pins[pin].name == "clk" && pins[pin + 1].use == Use::output &&
                                lines[pin].chip == lines[pin + 1].chip && !held_.contains(lines[pin + 1].id());
            const std::size_t count = paired ? 2 : 1;
            fresh = request(std::span{pins}.subspan(pin, count), std::span{lines}.subspan(pin, count), active_low);
        }
        Holding& holding = held_.at(lines[pin].id());
        holding.display = display;
        claim.push_back({holding.lines.lock(), holding.index});
    }
    join_companies(pins, claim);
    return claim;
}

} // namespace segmentd::gpio
