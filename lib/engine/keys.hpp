#pragma once

#include "chips/chip.hpp"

#include <atomic>

namespace segmentd::engine {

struct KeyEvent {
    Time time;
    unsigned key = 0; // row by row, with rows counting on from chip to chip
    bool down = false;
};

/// Takes events off the real-time thread, in order and with no lock.
class KeyQueue {
public:
    explicit KeyQueue(std::size_t capacity) : ring_(capacity) {}

    /// Returns false if it is full.
    bool push(const KeyEvent& event);
    std::optional<KeyEvent> pop();
    std::uint64_t pushed() const { return pushed_.load(std::memory_order_relaxed); }

private:
    std::vector<KeyEvent> ring_;
    std::atomic<std::uint64_t> pushed_ = 0;
    std::atomic<std::uint64_t> popped_ = 0;
};

/// Turns one chip's readings into presses and releases. A change counts once a second reading, taken after any bounce
/// is over, agrees with it.
class Debouncer {
public:
    Debouncer(KeyQueue& queue, unsigned first_key, unsigned keys)
        : queue_(queue), first_key_(first_key), every_key_((chips::KeySet{1} << keys) - 1) {}

    /// For a key of the display whose press is already known. One that is not this chip's is passed over.
    void assume_down(unsigned key);
    /// When the next reading should be taken.
    Time due() const { return due_; }
    void take(chips::KeySet down, Time began, Time now);

private:
    KeyQueue& queue_;
    unsigned first_key_;
    chips::KeySet every_key_;
    chips::KeySet down_ = 0;
    chips::KeySet changing_ = 0;
    Time due_;
};

} // namespace segmentd::engine
