#pragma once

#include "values.hpp"

namespace segmentd::ctl {

/// The argument of Show and ShowNotification, or of Pause and Resume. The daemon judges which keys suit each other.
struct Message {
    Dictionary keys;

    bool has(const std::string& key) const { return keys.contains(key); }
    /// A count, or a time in ms. 0 if it is not there, or is something else.
    std::uint32_t whole(const std::string& key) const;
    /// A string, or "".
    std::string text(const std::string& key) const;

    bool has_content() const;
    bool is_countdown() const { return has("countdown-ms") || has("countdown-to"); }
    /// Dashes in place of its content, with those of its other keys that suit them.
    Message as_dashes() const;
    /// With its timer where it will be after so long.
    Message after(Duration time) const;
    /// Returns the reply.
    MessageHandle send(Client& client, const DisplayInfo& display, const char* method) const;
};

} // namespace segmentd::ctl
