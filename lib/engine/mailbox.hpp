#pragma once

#include <array>
#include <atomic>

namespace segmentd::engine {

/// Hands the newest value from one thread to another. Neither ever waits, and no value is seen half written.
template <typename T>
class Mailbox {
public:
    /// The value that post() hands over. It is an old one, whose memory can be used again.
    T& draft() { return buffers_[back_]; }

    void post() { back_ = middle_.exchange(back_ | fresh, std::memory_order_acq_rel) & ~fresh; }

    /// The value posted since the last call, if any. It stays valid until the next call.
    const T* take() {
        if ((middle_.load(std::memory_order_acquire) & fresh) == 0)
            return nullptr;
        front_ = middle_.exchange(front_, std::memory_order_acq_rel) & ~fresh;
        return &buffers_[front_];
    }

private:
    static constexpr unsigned fresh = 4;

    std::array<T, 3> buffers_{};
    unsigned back_ = 0; // the writer's
    std::atomic<unsigned> middle_ = 1;
    unsigned front_ = 2; // the reader's
};

} // namespace segmentd::engine
