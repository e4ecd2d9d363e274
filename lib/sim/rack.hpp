#pragma once

#include "sim/model.hpp"
#include "sim/tap.hpp"

#include <optional>
#include <vector>

namespace segmentd::sim {

/// Models, wired to lines. A line reaches every model that is on it.
class Rack {
public:
    struct Connection {
        Pin pin;
        unsigned line;

        bool operator==(const Connection&) const = default;
    };

    /// A model that is already wired in just this way is kept, with its state, as a chip would be.
    Model& plug(const std::string& name, const std::string& chip, const std::vector<Connection>& connections,
                bool inverted);
    /// Null if there is none.
    Model* find(const std::string& name);

    void feed(const Edge& edge);

private:
    struct Socket {
        std::string chip;
        std::vector<Connection> connections;
        bool inverted = false;
        std::unique_ptr<Model> model;
    };

    struct Line {
        std::optional<Edge> last_edge;
        std::vector<std::pair<Socket*, Pin>> pins;
    };

    std::map<std::string, Socket> sockets_;
    std::map<unsigned, Line> lines_;
};

} // namespace segmentd::sim
