#pragma once

#include "config/document.hpp"
#include "display/display.hpp"
#include "display/messages/message_keys.hpp"

namespace segmentd::config {

/// What a display shows until a caller says otherwise.
struct Initial {
    std::vector<display::Message> messages;
    std::uint8_t brightness = full_level;
    unsigned scroll_ms = display::usual_scroll_ms;

    bool operator==(const Initial&) const = default;
};

/// A table with the keys of a message.
display::Dictionary read_dictionary(const Value& table);

/// The keys of a display's table that the functions below read, apart from exit-text.
std::vector<std::string> content_keys();
/// Throws if a display's table has a key that only a message in `show` may have.
void refuse_keys_of_show(const Value& table);

// Each reads its keys from a display's table.

/// show or its short form, brightness and scroll-ms.
Initial read_initial(const Value& table, const display::Wiring& wiring);
/// night, and the keys that are defaults for every message.
display::Preferences read_preferences(const Value& table, const display::Wiring& wiring);
std::optional<std::string> read_exit_text(const Value& table, const display::Wiring& wiring,
                                          const display::Preferences& preferences);

} // namespace segmentd::config
