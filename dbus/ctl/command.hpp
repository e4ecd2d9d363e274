#pragma once

#include "base/strings.hpp"
#include "values.hpp"

namespace segmentd::ctl {

struct Option {
    const char* name = nullptr;
    const char* help = nullptr;
    const char* value_name = nullptr; // none for a flag
    Value (*parse)(const std::string& text) = nullptr;
    const char* key = nullptr; // the key of a message that it sets, if any
};

/// What was typed for a command.
struct Invocation {
    std::vector<std::string> arguments; // after the command's name
    bool from_input = false;            // the last of them is "-", with no "--" before it
    Dictionary options;                 // by name, such as "--json"
    Dictionary keys;                    // the options that set a key of a message, by that key

    bool has(const std::string& option) const { return options.contains(option); }

    template <typename T>
    T get(const std::string& option, const T& fallback = {}) const {
        return has(option) ? std::get<T>(options.at(option)) : fallback;
    }

    /// The arguments after the display's name, as one.
    std::string rest() const { return join({arguments.begin() + 1, arguments.end()}, " "); }

    /// The option --time.
    Milliseconds time_or(Milliseconds fallback) const {
        const auto time = get<std::string>("--time");
        return time.empty() ? fallback : parse_time(time);
    }
};

/// Spare arguments enough for "1 h 30 min 15 s".
inline constexpr unsigned time_words = 5;

struct Command {
    std::string name;
    /// As the help prints them, which also says how many there may be: "NAME [LED] LEVEL", "[NAME...]", "NAME TEXT|-".
    std::string arguments;
    std::string summary;
    void (*run)(Client&, const Invocation&) = nullptr;
    std::vector<Option> options{};
    unsigned spare_arguments = 0; // beyond those, for an argument that may be typed as several words
};

} // namespace segmentd::ctl
