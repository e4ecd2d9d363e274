#include "sim/probe.hpp"

#include <pthread.h>

namespace segmentd::sim {

Probe::Probe(std::unique_ptr<VcdWriter> trace, bool simulated)
    : simulated_(simulated), trace_(std::move(trace)), thread_([this] { run(); }) {
    pthread_setname_np(thread_.native_handle(), "segmentd-probe");
}

Probe::~Probe() {
    stopping_ = true;
    has_work_ = 1;
    has_work_.notify_one();
    thread_.join();
    drain();
}

void Probe::on_write(const Edge& edge) noexcept {
    const unsigned position = written_++;
    // A lost edge would be reported as a fault of the driver, so a full ring stalls the wire instead.
    while (position - read_.load(std::memory_order_acquire) >= capacity)
        std::this_thread::sleep_for(100us);
    Slot& slot = ring_[position % capacity];
    slot.edge = edge;
    slot.filled_up_to.store(position + 1, std::memory_order_release);
    if (has_work_ == 0) {
        has_work_ = 1;
        has_work_.notify_one();
    }
}

// A simulated chip can answer only once it has caught up, so here alone the real-time thread takes the lock.
bool Probe::on_read(const Edge& edge) noexcept {
    Edge seen = edge;
    if (simulated_)
        inspect([&](Rack& /*rack*/, VcdWriter* /*trace*/) { seen.level = cable_.sense(edge.line, edge.time); });
    on_write(seen);
    return seen.level;
}

void Probe::on_request(const Edge& edge) {
    const std::lock_guard lock{mutex_};
    drain();
    feed(edge);
}

void Probe::inspect(const std::function<void(Rack&, VcdWriter*)>& use) {
    const std::lock_guard lock{mutex_};
    drain();
    use(rack_, trace_.get());
}

void Probe::alter(const std::function<void(Cable&)>& change) {
    inspect([&](Rack& /*rack*/, VcdWriter* /*trace*/) { change(cable_); });
}

void Probe::run() {
    while (!stopping_) {
        has_work_.wait(0);
        std::this_thread::sleep_for(4ms); // lets a batch build up
        const std::lock_guard lock{mutex_};
        // Stay awake while edges keep coming, which spares the real-time thread a system call.
        if (written_ == read_)
            has_work_ = 0;
        drain();
        if (trace_)
            trace_->flush();
    }
}

void Probe::drain() {
    const unsigned end = written_;
    for (unsigned position = read_; position != end; ++position) {
        const Slot& slot = ring_[position % capacity];
        while (slot.filled_up_to.load(std::memory_order_acquire) != position + 1)
            std::this_thread::sleep_for(10us);
        feed(slot.edge);
        read_.store(position + 1, std::memory_order_release);
    }
}

void Probe::feed(const Edge& edge) {
    cable_.feed(edge);
    if (trace_)
        trace_->feed(edge);
}

} // namespace segmentd::sim
