#include "terminal/simulated_keys.hpp"

namespace segmentd::ctl {
namespace {

// "q" quits.
constexpr std::string_view alphabet = "1234567890abcdefghijklmnoprstuvwxyzABCDEFGHIJKLMNOPRSTUVWXYZ";
// Longer than the slowest chip's scan and a keyboard's repeat, but shorter than the gap in a double press.
constexpr Duration tap = 110ms;

} // namespace

char SimulatedKeys::assign(const std::string& display, const std::string& key) {
    if (keys_.size() == alphabet.size())
        return ' ';
    keys_.emplace_back(display, key);
    return alphabet[keys_.size() - 1];
}

void SimulatedKeys::type(std::string_view characters) {
    for (const char character : characters) {
        if (const std::size_t index = alphabet.find(character); index < keys_.size()) {
            const Key& key = keys_[index];
            const bool was_down = down_.contains(key);
            down_[key] = std::chrono::steady_clock::now() + tap;
            if (!was_down)
                client_.set_key(key.first, key.second, true);
        }
    }
}

void SimulatedKeys::release(Time time) noexcept {
    std::erase_if(down_, [&](const auto& entry) {
        const auto& [key, until] = entry;
        try {
            if (until <= time)
                client_.set_key(key.first, key.second, false);
        } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): the model has gone, and its key with it
        }
        return until <= time;
    });
}

} // namespace segmentd::ctl
