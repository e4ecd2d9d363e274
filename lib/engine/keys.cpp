#include "engine/keys.hpp"

namespace segmentd::engine {
namespace {

// With 5 ms of bounce and a chip's own scan of 8 ms, a press is known within 40 ms.
constexpr Duration poll_period = 20ms;
constexpr Duration confirm_delay = 6ms;

} // namespace

bool KeyQueue::push(const KeyEvent& event) {
    const std::uint64_t position = pushed();
    if (position - popped_.load(std::memory_order_acquire) == ring_.size())
        return false;
    ring_[static_cast<std::size_t>(position % ring_.size())] = event;
    pushed_.store(position + 1, std::memory_order_release);
    return true;
}

std::optional<KeyEvent> KeyQueue::pop() {
    const std::uint64_t position = popped_.load(std::memory_order_relaxed);
    if (position == pushed_.load(std::memory_order_acquire))
        return std::nullopt;
    const KeyEvent event = ring_[static_cast<std::size_t>(position % ring_.size())];
    popped_.store(position + 1, std::memory_order_release);
    return event;
}

void Debouncer::assume_down(unsigned key) {
    if (key >= first_key_ && key - first_key_ < static_cast<unsigned>(std::popcount(every_key_)))
        down_ |= chips::KeySet{1} << (key - first_key_);
}

void Debouncer::take(chips::KeySet down, Time began, Time now) {
    // That is how a missing chip, or a stuck line, reads.
    if (down == every_key_)
        down = 0;
    const chips::KeySet confirmed = (down ^ down_) & changing_;
    // Releases go first. A change for which the queue has no room is tried again.
    for (const bool pressed : {false, true}) {
        for_each_bit(confirmed & (pressed ? down : ~down), [&](unsigned key) {
            const bool queued = queue_.push({now, first_key_ + key, pressed});
            if (queued)
                down_ ^= chips::KeySet{1} << key;
        });
    }
    changing_ = down ^ down_;
    // On slow lines, reading keys must still leave time for the picture.
    due_ = std::max(changing_ != 0 ? now + confirm_delay : next_multiple(now, poll_period), now + 2 * (now - began));
}

} // namespace segmentd::engine
