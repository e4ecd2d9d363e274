#include "gpio/line_pool.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <system_error>

#include <fmt/core.h>

namespace segmentd::gpio {
namespace {

[[noreturn]] void fail(const Pin& pin, const std::string& reason) {
    throw LineError(fmt::format("{} line {}: {}", pin.label(), pin.line.to_string(), reason));
}

void check_sharing(const PinInUse& first, const PinInUse& second) {
    if (const std::string objection = objection_to_sharing(first, second); !objection.empty())
        fail(second.pin, "it " + objection);
}

std::vector<Line> locate_all(const std::vector<Pin>& pins, const std::vector<ChipInfo>& chips) {
    std::vector<Line> lines;
    for (const Pin& pin : pins) {
        try {
            lines.push_back(locate(pin.line, chips));
        } catch (const LineError& error) {
            fail(pin, error.what());
        }
    }
    return lines;
}

/// Line::id(), or for a line that is missing, the best that its spelling tells.
std::string id_of(const Pin& pin, const std::vector<ChipInfo>& chips) {
    try {
        return locate(pin.line, chips).id();
    } catch (const LineError&) {
        return pin.line.identity();
    }
}

// Clock and data go into one request where they can, so that one write can change both, and so do the lines of a list.
// But a line that is one chip's own must not be tied to a clock that others go on holding.
bool go_together(const Pin& pin, const Pin& next) {
    if (pin.place)
        return next.name == pin.name;
    return pin.name == "clk" && next.use == Use::output && pin.shareable == next.shareable;
}

} // namespace

std::set<std::string> LinePool::linked_to(std::set<std::string> displays, const std::vector<DisplayPins>& next) const {
    const std::vector<ChipInfo> chips = backend_.survey();
    std::map<std::string, std::set<std::string>> users; // of each line
    for (const auto* all : {&expected_, &next})
        for (const DisplayPins& user : *all)
            for (const Pin& pin : user.pins)
                users[id_of(pin, chips)].insert(user.display);

    std::size_t known = 0;
    while (known != displays.size()) {
        known = displays.size();
        for (const auto& [line, names] : users)
            if (std::ranges::any_of(names, [&](const std::string& name) { return displays.contains(name); }))
                displays.insert(names.begin(), names.end());
    }
    return displays;
}

bool LinePool::is_read(const Line& line, const std::vector<ChipInfo>& chips) const {
    for (const DisplayPins& user : expected_)
        for (const Pin& pin : user.pins)
            if (pin.shareable && pin.use == Use::two_way && id_of(pin, chips) == line.id())
                return true;
    return false;
}

void LinePool::check_available(const PinInUse& wanted, const Line& line) const {
    if (const auto found = held_.find(line.id()); found != held_.end()) {
        const PinInUse& first = found->second.first;
        check_sharing(first, wanted);
        if (wanted.pin.use == Use::two_way && first.pin.use != Use::two_way)
            fail(wanted.pin, fmt::format("it has to be read, but display {} took it before that was known; restart "
                                         "segmentd",
                                         quote(first.display)));
    } else if (line.info().used) {
        fail(wanted.pin,
             fmt::format("busy, held by {}; stop that program or remove that overlay, or choose another line",
                         line.info().consumer.empty() ? "the kernel" : quote(line.info().consumer)));
    }
}

std::shared_ptr<HeldLines> LinePool::request(std::span<const PinInUse> wanted, std::span<const Line> lines) {
    auto held = std::make_shared<HeldLines>();
    held->slow = lines[0].chip->slow;
    held->group = std::make_shared<SharingGroup>(SharingGroup{held->slow});
    std::vector<unsigned> offsets;
    for (unsigned i = 0; i < lines.size(); ++i) {
        offsets.push_back(lines[i].offset);
        held->levels |= (wanted[i].pin.idle_level != wanted[i].active_low ? 1U : 0U) << i;
    }
    const Pin& first = wanted[0].pin;
    try {
        held->request = backend_.request(*lines[0].chip, offsets, held->levels, first.use);
    } catch (const std::system_error& error) {
        fail(first, explain_chip_error(lines[0].chip->path, error.code().value(), first.use));
    }
    for (unsigned i = 0; i < lines.size(); ++i)
        held_[lines[i].id()] = {held, i, wanted[i]};
    return held;
}

void LinePool::join_groups(const std::vector<Pin>& pins, const Claim& claim) {
    SharingGroup joint;
    std::set<std::shared_ptr<SharingGroup>> parts;
    for (std::size_t pin = 0; pin < claim.size(); ++pin) {
        parts.insert(claim[pin].lines->group);
        const SharingGroup& part = *claim[pin].lines->group;
        if (part.started && joint.started && part.slow != joint.slow)
            fail(pins[pin],
                 "it would join a display on an expander to one that is not; restart segmentd to allow that");
        if (!joint.started)
            joint = part.started ? part : SharingGroup{joint.slow || part.slow};
    }
    const auto group = std::make_shared<SharingGroup>(joint);
    for (const auto& [id, holding] : held_)
        if (const auto lines = holding.lines.lock(); lines && parts.contains(lines->group))
            lines->group = group;
}

Claim LinePool::claim(const std::string& display, const std::vector<Pin>& pins, bool active_low,
                      const OnLocated& on_located) {
    std::erase_if(held_, [](const auto& entry) { return entry.second.lines.expired(); });
    const std::vector<ChipInfo> chips = backend_.survey();
    const std::vector<Line> lines = locate_all(pins, chips);
    std::vector<PinInUse> wanted;
    for (std::size_t pin = 0; pin < pins.size(); ++pin) {
        wanted.push_back({display, pins[pin], active_low});
        // A line that one display reads is requested in that way for all that share it.
        if (pins[pin].shareable && is_read(lines[pin], chips))
            wanted[pin].pin.use = Use::two_way;
        for (std::size_t other = 0; other < pin; ++other)
            if (lines[other].id() == lines[pin].id())
                check_sharing(wanted[other], wanted[pin]);
        check_available(wanted[pin], lines[pin]);
    }
    if (on_located)
        on_located(lines);

    Claim claim;
    for (unsigned pin = 0; pin < pins.size(); ++pin) {
        std::shared_ptr<HeldLines> fresh;
        if (!held_.contains(lines[pin].id())) {
            const auto can_join = [&](std::size_t next) {
                return next < pins.size() && go_together(wanted[next - 1].pin, wanted[next].pin) &&
                       lines[next].chip == lines[pin].chip && !held_.contains(lines[next].id());
            };
            std::size_t count = 1;
            while (count < max_request_lines && can_join(pin + count))
                ++count;
            fresh = request(std::span{wanted}.subspan(pin, count), std::span{lines}.subspan(pin, count));
        }
        const Holding& holding = held_.at(lines[pin].id());
        claim.push_back({holding.lines.lock(), holding.index});
    }
    join_groups(pins, claim);
    return claim;
}

} // namespace segmentd::gpio
