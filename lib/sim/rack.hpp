#pragma once

#include "i2c/backend.hpp"
#include "sim/model.hpp"
#include "sim/model_led_board.hpp"
#include "sim/tap.hpp"

#include <functional>
#include <optional>
#include <vector>

namespace segmentd::sim {

/// Models, wired to lines. A line reaches every model that is on it.
class Rack {
public:
    struct Connection {
        unsigned chip;
        Pin pin;
        unsigned line;

        bool operator==(const Connection&) const = default;
    };

    /// A display's chips, which are all of one kind.
    struct Plan {
        std::string chip;
        unsigned grids = 0; // in all
        unsigned segments = 0;
        bool inverted = false;
        std::vector<Connection> connections{};
        /// For bare LEDs and shift registers, whose name does not say how they are wired. All of it is chip 0.
        std::optional<LedBoard> board{};
        /// One for each chip, if they are on an I²C bus and not on lines.
        std::vector<i2c::Target> targets{};

        bool operator==(const Plan&) const = default;
    };

    struct Socket {
        Plan plan;
        std::vector<std::unique_ptr<Model>> models;
        /// Called when an edge has reached one of them.
        std::function<void(Time)> after_edge{};

        /// As for one model, with the grids counting on from chip to chip.
        std::vector<double> light(Time from, Time to) const;
        Violations violations() const;
        /// Null unless the plan has a board.
        LedBoardModel* led_board() const;
    };

    /// Models that are already wired in just this way are kept, with their state, as chips would be.
    Socket& plug(const std::string& name, const Plan& plan);
    void unplug(const std::string& name);
    /// Null if there is none.
    Socket* find(const std::string& name);

    void feed(const Edge& edge);
    /// What the host reads on a line that it does not drive.
    bool sense(unsigned line, Time time);
    /// An I²C message. Returns whether any chip acknowledged it.
    bool deliver(const i2c::Target& target, Bytes bytes, Time time);
    /// Whether a chip or its board has a resistor from the line to the supply.
    bool pulled_up(unsigned line);

private:
    struct Contact {
        const Socket* socket;
        Model* model;
        Pin pin;

        void feed(const Edge& edge) const;
    };

    struct Line {
        std::optional<Edge> last_edge;
        std::vector<Contact> contacts;
    };

    std::map<std::string, Socket> sockets_;
    std::map<unsigned, Line> lines_;
};

} // namespace segmentd::sim
