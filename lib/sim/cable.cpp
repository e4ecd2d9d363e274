#include "sim/cable.hpp"

namespace segmentd::sim {
namespace {

constexpr Duration shortest_pulse_on_long_wire = 20us;

bool drives(const std::optional<Edge>& host, bool level) {
    return host && host->kind == Edge::Kind::driven && host->level == level;
}

} // namespace

void Cable::feed(const Edge& edge) {
    if (edge.kind == Edge::Kind::read)
        return;
    Wire& wire = wires_[edge.line];
    wire.host = edge;
    deliver(edge.line, edge.time);
    if (wire.faults.joined_to)
        deliver(*wire.faults.joined_to, edge.time);
}

void Cable::deliver(unsigned line, Time time) {
    Wire& wire = wires_[line];
    if (!wire.host || wire.faults.cut)
        return;
    if (wire.faults.too_long && time - wire.last_arrival < shortest_pulse_on_long_wire)
        return;
    wire.last_arrival = time;

    Edge edge{time, far_end(line), wire.host->level, wire.host->kind};
    if (const std::optional<bool> forced = forced_level(line)) {
        edge.level = *forced;
        edge.kind = Edge::Kind::driven;
    } else if (edge.kind == Edge::Kind::pulled) {
        edge.level = resting_level(line);
    }
    rack_.feed(edge);
}

bool Cable::sense(unsigned line, Time time) {
    if (const std::optional<bool> forced = forced_level(line))
        return *forced;
    const Wire& wire = wires_[line];
    const bool only_pulled = wire.host && wire.host->kind == Edge::Kind::pulled;
    if (only_pulled || wire.faults.cut || wire.faults.buffered)
        return resting_level(line);
    return rack_.sense(far_end(line), time);
}

// Of two outputs that fight, the low one wins.
std::optional<bool> Cable::forced_level(unsigned line) {
    const Wire& wire = wires_[line];
    const Wire& other = wire.faults.joined_to ? wires_[*wire.faults.joined_to] : wire;
    if (wire.faults.stuck)
        return wire.faults.stuck;
    if (other.faults.stuck)
        return other.faults.stuck;
    for (const bool level : {false, true})
        if (drives(wire.host, level) || drives(other.host, level))
            return level;
    return std::nullopt;
}

// A chip's pull-up is stronger than the host's pull-down. Half-way between two of the host's pulls, a Pi reads high.
bool Cable::resting_level(unsigned line) {
    const unsigned other = wires_[line].faults.joined_to.value_or(line);
    return has_pull_up(line) || has_pull_up(other);
}

bool Cable::has_pull_up(unsigned line) {
    const Wire& wire = wires_[line];
    if (wire.host && wire.host->level)
        return true;
    return !wire.faults.cut && !wire.faults.buffered && rack_.pulled_up(far_end(line));
}

void Cable::stick(unsigned line, bool level, Time time) {
    wires_[line].faults.stuck = level;
    deliver(line, time);
}

void Cable::join(unsigned first, unsigned second, Time time) {
    wires_[first].faults.joined_to = second;
    wires_[second].faults.joined_to = first;
    deliver(first, time);
    deliver(second, time);
}

void Cable::swap_ends(unsigned first, unsigned second, Time time) {
    const unsigned first_end = far_end(first);
    const unsigned second_end = far_end(second);
    wires_[first].faults.leads_to = second_end;
    wires_[second].faults.leads_to = first_end;
    deliver(first, time);
    deliver(second, time);
}

void Cable::cut(unsigned line) {
    wires_[line].faults.cut = true;
}

void Cable::buffer(unsigned line) {
    wires_[line].faults.buffered = true;
}

void Cable::lengthen(unsigned line) {
    wires_[line].faults.too_long = true;
}

void Cable::mend(unsigned line, Time time) {
    wires_[line].faults = {};
    deliver(line, time);
}

} // namespace segmentd::sim
