#pragma once

#include "base/clock.hpp"
#include "gpio/backend.hpp"

#include <map>

namespace segmentd::sim {

class Board;

/// The host has done something to a line. The lines of one write come one by one, with the same time.
struct Edge {
    enum class Kind : std::uint8_t {
        driven,
        released,
        pulled,
        read
    }; // a pulled line is an input, weakly held at `level`

    Time time;
    unsigned line = 0;
    bool level = false;
    Kind kind = Kind::driven;
};

class EdgeSink {
public:
    virtual ~EdgeSink() = default;
    /// Called on the real-time thread.
    virtual void on_write(const Edge& edge) noexcept = 0;
    /// Called on the real-time thread. Returns what the host is to read.
    virtual bool on_read(const Edge& edge) noexcept { return edge.level; }
    /// Called on the thread that requests the line, and again if the line drifts when it is freed.
    virtual void on_request(const Edge& edge) = 0;
};

/// Clips a logic analyser onto another backend's lines, whether they are real or simulated.
class Tap final : public gpio::Backend {
public:
    Tap(gpio::Backend& lines, Clock& clock, EdgeSink& sink) : lines_(lines), clock_(clock), sink_(sink) {}
    /// Only of a simulated line is it known what it does once it is freed.
    Tap(Board& board, Clock& clock, EdgeSink& sink);

    std::vector<gpio::ChipInfo> survey() override { return lines_.survey(); }
    std::unique_ptr<gpio::Request> request(const gpio::ChipInfo& chip, std::span<const unsigned> offsets,
                                           unsigned levels, gpio::Use use) override;

    /// The number that this line's edges carry.
    unsigned number_of(const gpio::ChipInfo& chip, unsigned offset);

private:
    gpio::Backend& lines_;
    Board* board_ = nullptr;
    Clock& clock_;
    EdgeSink& sink_;
    std::map<std::pair<std::string, unsigned>, unsigned> numbers_;
};

} // namespace segmentd::sim
