#pragma once

#include "base/clock.hpp"

#include <array>
#include <map>
#include <memory>
#include <random>
#include <string>
#include <vector>

namespace segmentd::sim {

// The models are written from the datasheets and see only edges. They take no code or constant from the drivers.

enum class Pin { clock, data, strobe };

/// What an eye would see.
struct Picture {
    /// By grid and segment: the share of its grid's turn for which an LED is lit.
    std::array<std::array<double, 8>, 4> duty{};
    /// The current through a lit LED, on a chip that sets it.
    double current_ma = 0;

    bool operator==(const Picture&) const = default;
};

/// How often each kind of violation has occurred.
using Violations = std::map<std::string, std::uint64_t>;

class Model {
public:
    virtual ~Model() = default;

    /// A pin's first report only says where it rests.
    void drive(Pin pin, bool level, Time time);

    /// Averaged between the two times if the host does the scanning; otherwise as it is now.
    virtual Picture look(Time from, Time to) const = 0;
    /// The duty of an LED that is as bright as it can be.
    virtual double full_duty() const = 0;

    /// The same look as a list, grid by grid, in which 1 is as bright as an LED can be.
    std::vector<double> light(unsigned grids, unsigned segments, Time from, Time to) const;

    virtual void lose_power(Time time) = 0;
    /// Scrambles RAM and settings.
    virtual void take_noise(Time time) = 0;

    const Violations& violations() const { return violations_; }

protected:
    virtual void on_edge(Pin pin, bool level, Time time) = 0;

    bool high(Pin pin) const { return pins_.at(static_cast<std::size_t>(pin)).level; }
    /// During on_edge(), the pin's own previous edge.
    Time last_edge(Pin pin) const { return pins_.at(static_cast<std::size_t>(pin)).changed; }
    void require(bool condition, const char* violation);
    unsigned random(unsigned below) { return static_cast<unsigned>(random_() % below); }

private:
    struct PinState {
        bool known = false;
        bool level = false;
        Time changed{-1h};
    };

    std::array<PinState, 3> pins_;
    Violations violations_;
    std::minstd_rand random_{1616}; // NOLINT(cert-msc*): runs must repeat
};

/// For a chip's name or alias. Throws std::invalid_argument for any other.
std::unique_ptr<Model> make_model(std::string_view chip);

std::unique_ptr<Model> make_aip1616_model();
std::unique_ptr<Model> make_gn1616_model();
std::unique_ptr<Model> make_aip1642_model();
std::unique_ptr<Model> make_aip33616_model();

/// For "clk", "data" or "stb".
Pin pin_named(std::string_view name);

} // namespace segmentd::sim
