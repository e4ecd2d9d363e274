#include "sim/rack.hpp"

#include "sim/model_ht16k33.hpp"
#include "sim/pull_ups.hpp"

#include <algorithm>

namespace segmentd::sim {
namespace {

std::vector<std::unique_ptr<Model>> make_models(const Rack::Plan& plan) {
    std::vector<std::unique_ptr<Model>> models;
    if (plan.board) {
        models.push_back(make_led_board_model(*plan.board));
        return models;
    }
    const unsigned chips =
        plan.targets.empty() ? plan.connections.back().chip + 1 : static_cast<unsigned>(plan.targets.size());
    while (models.size() < chips)
        models.push_back(make_model(plan.chip, plan.grids / chips));
    return models;
}

} // namespace

std::vector<double> Rack::Socket::light(Time from, Time to) const {
    std::vector<double> all;
    for (const auto& model : models)
        for (const double level :
             model->light(plan.grids / static_cast<unsigned>(models.size()), plan.segments, from, to))
            all.push_back(level);
    return all;
}

Violations Rack::Socket::violations() const {
    Violations all;
    for (const auto& model : models)
        for (const auto& [kind, count] : model->violations())
            all[kind] += count;
    return all;
}

LedBoardModel* Rack::Socket::led_board() const {
    return dynamic_cast<LedBoardModel*>(models.front().get());
}

void Rack::Contact::feed(const Edge& edge) const {
    // A weak pull is enough for a chip's input, but lights no LED.
    const bool too_weak = edge.kind == Edge::Kind::pulled && pin >= Pin::first_segment;
    if (edge.kind == Edge::Kind::released || too_weak)
        model->release(pin, edge.time);
    else
        model->drive(pin, edge.level != socket->plan.inverted, edge.time);
    if (socket->after_edge)
        socket->after_edge(edge.time);
}

Rack::Socket& Rack::plug(const std::string& name, const Plan& plan) {
    if (Socket* known = find(name); known != nullptr && known->plan == plan)
        return *known;
    unplug(name);
    Socket& socket = sockets_.emplace(name, Socket{plan, make_models(plan)}).first->second;
    for (const auto& [chip, pin, number] : plan.connections) {
        Line& line = lines_[number];
        line.contacts.push_back({&socket, socket.models.at(chip).get(), pin});
        if (line.last_edge)
            line.contacts.back().feed(*line.last_edge);
    }
    return socket;
}

void Rack::unplug(const std::string& name) {
    const Socket* socket = find(name);
    for (auto& [number, line] : lines_)
        std::erase_if(line.contacts, [&](const Contact& contact) { return contact.socket == socket; });
    sockets_.erase(name);
}

Rack::Socket* Rack::find(const std::string& name) {
    const auto found = sockets_.find(name);
    return found != sockets_.end() ? &found->second : nullptr;
}

void Rack::feed(const Edge& edge) {
    if (edge.kind == Edge::Kind::read)
        return;
    Line& line = lines_[edge.line];
    line.last_edge = edge;
    for (const Contact& contact : line.contacts)
        contact.feed(edge);
}

bool Rack::pulled_up(unsigned line) {
    return std::ranges::any_of(lines_[line].contacts, [](const Contact& contact) {
        return contact.model->connected() && pulls_up(contact.socket->plan.chip, contact.pin);
    });
}

// Any chip on a line can pull it low.
bool Rack::sense(unsigned line, Time time) {
    bool high = true;
    for (const Contact& contact : lines_[line].contacts)
        high = contact.model->sense(contact.pin, time) && high;
    return high;
}

bool Rack::deliver(const i2c::Target& target, Bytes bytes, Time time) {
    for (auto& [name, socket] : sockets_)
        for (std::size_t chip = 0; chip < socket.plan.targets.size(); ++chip)
            if (socket.plan.targets[chip] == target)
                return dynamic_cast<Ht16k33Model&>(*socket.models[chip]).write(bytes, time);
    return false;
}

} // namespace segmentd::sim
