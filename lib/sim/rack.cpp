#include "sim/rack.hpp"

namespace segmentd::sim {

Model& Rack::plug(const std::string& name, const std::string& chip, const std::vector<Connection>& connections,
                  bool inverted) {
    Socket& socket = sockets_[name];
    if (socket.model && socket.chip == chip && socket.connections == connections && socket.inverted == inverted)
        return *socket.model;

    for (auto& [number, line] : lines_)
        std::erase_if(line.pins, [&](const auto& pin) { return pin.first == &socket; });
    socket = {chip, connections, inverted, make_model(chip)};
    for (const auto& [pin, number] : connections) {
        Line& line = lines_[number];
        line.pins.emplace_back(&socket, pin);
        if (line.last_edge)
            socket.model->drive(pin, line.last_edge->level != inverted, line.last_edge->time);
    }
    return *socket.model;
}

Model* Rack::find(const std::string& name) {
    const auto found = sockets_.find(name);
    return found != sockets_.end() ? found->second.model.get() : nullptr;
}

void Rack::feed(const Edge& edge) {
    Line& line = lines_[edge.line];
    line.last_edge = edge;
    for (const auto& [socket, pin] : line.pins)
        socket->model->drive(pin, edge.level != socket->inverted, edge.time);
}

} // namespace segmentd::sim
