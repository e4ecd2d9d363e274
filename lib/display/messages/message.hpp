#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace segmentd::display {

enum class Align { left, right, center };

/// What a display is asked to show, whether beneath or as a notification.
struct Message {
    enum class Kind { text, number, clock, countdown, stopwatch };

    Kind kind = Kind::text;
    std::string text{}; // or a clock's format
    double number = 0;
    std::uint32_t timer_ms = 0;

    std::optional<Align> align{};
    std::optional<unsigned> decimals{};
    std::string unit{};
    bool zero_pad = false;
    bool blink_colon = false;
    std::vector<unsigned> blink_digits{};
    bool keep_scroll = false;
    std::optional<std::uint32_t> expire_ms{};
    std::string field{}; // "" for the whole display

    bool paused = false; // for a timer

    // For a clock.
    std::string zone{};
    std::string pm_led{};
    std::optional<std::string> until_synced{};

    // For a message beneath.
    std::string page{};
    std::optional<std::uint32_t> hold_ms{};

    // For notifications.
    std::uint8_t priority = 0;
    std::uint32_t passes = 0;
    std::string tag{};

    /// Empty text.
    bool is_blank() const;
    bool is_timer() const { return kind == Kind::countdown || kind == Kind::stopwatch; }
    bool has_place_of(const Message& other) const { return field == other.field && page == other.page; }

    bool operator==(const Message&) const = default;
};

/// A message by the names of its keys, as it is on the bus and in files.
using Variant = std::variant<bool, double, std::string, std::vector<double>>;
using Dictionary = std::map<std::string, Variant, std::less<>>;

enum class Layer { beneath, notification };

/// Throws InvalidArgument or LimitExceeded, naming the key.
Message to_message(const Dictionary& dictionary, Layer layer);
Dictionary to_dictionary(const Message& message);

/// Chooses messages and notifications. What is not given matches any.
struct Selection {
    std::optional<std::string> field;
    std::optional<std::string> page;
    std::optional<std::string> tag;

    bool matches(const Message& message, Layer layer) const;
};

/// Throws InvalidArgument or LimitExceeded, naming the key.
Selection to_selection(const Dictionary& dictionary);

std::vector<std::string> message_keys();
/// The D-Bus type of one of those.
std::string_view signature_of(std::string_view key);

} // namespace segmentd::display
