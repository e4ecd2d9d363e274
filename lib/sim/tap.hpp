#pragma once

#include "base/clock.hpp"
#include "gpio/backend.hpp"

#include <map>

namespace segmentd::sim {

/// A line was driven to a level. The lines of one write come one by one, with the same time.
struct Edge {
    Time time;
    unsigned line = 0;
    bool level = false;
};

class EdgeSink {
public:
    virtual ~EdgeSink() = default;
    /// Called on the real-time thread.
    virtual void on_write(const Edge& edge) noexcept = 0;
    /// Called on the thread that requests the line.
    virtual void on_request(const Edge& edge) = 0;
};

/// Clips a logic analyser onto another backend's lines, whether they are real or simulated.
class Tap final : public gpio::Backend {
public:
    Tap(gpio::Backend& lines, Clock& clock, EdgeSink& sink) : lines_(lines), clock_(clock), sink_(sink) {}

    std::vector<gpio::ChipInfo> survey() override { return lines_.survey(); }
    std::unique_ptr<gpio::Request> request(const gpio::ChipInfo& chip, std::span<const unsigned> offsets,
                                           unsigned levels) override;

    /// The number that this line's edges carry.
    unsigned number_of(const gpio::ChipInfo& chip, unsigned offset);

private:
    gpio::Backend& lines_;
    Clock& clock_;
    EdgeSink& sink_;
    std::map<std::pair<std::string, unsigned>, unsigned> numbers_;
};

} // namespace segmentd::sim
