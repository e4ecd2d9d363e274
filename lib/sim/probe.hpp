#pragma once

#include "sim/cable.hpp"
#include "sim/vcd_writer.hpp"

#include <atomic>
#include <functional>
#include <mutex>
#include <thread>

namespace segmentd::sim {

/// Takes edges off the real-time thread, which may not allocate or wait for a file, and feeds them to the models and
/// the trace from an ordinary one.
class Probe final : public EdgeSink {
public:
    /// `trace` may be null. If the lines are `simulated`, the models answer reads.
    Probe(std::unique_ptr<VcdWriter> trace, bool simulated);
    ~Probe() override;

    void on_write(const Edge& edge) noexcept override;
    bool on_read(const Edge& edge) noexcept override;
    void on_request(const Edge& edge) override;

    /// Runs `use` once every edge so far has been fed.
    void inspect(const std::function<void(Rack&, VcdWriter*)>& use);
    /// Runs `change` on the simulated wires, once every edge so far has passed them.
    void alter(const std::function<void(Cable&)>& change);

private:
    static constexpr unsigned capacity = 1U << 14;

    /// Two threads may write, so each slot says for itself when it is ready.
    struct Slot {
        Edge edge;
        std::atomic<unsigned> filled_up_to = 0;
    };

    void run();
    void drain();
    void feed(const Edge& edge);

    bool simulated_;
    std::vector<Slot> ring_{capacity};
    std::atomic<unsigned> written_ = 0;
    std::atomic<unsigned> read_ = 0;
    std::atomic<unsigned> has_work_ = 0;
    std::atomic<bool> stopping_ = false;

    std::mutex mutex_; // for the reading side only
    Rack rack_;
    Cable cable_{rack_};
    std::unique_ptr<VcdWriter> trace_;
    std::thread thread_;
};

} // namespace segmentd::sim
