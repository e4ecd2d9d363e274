#pragma once

#include <clocale>
#include <string>

namespace segmentd::display {

/// The names and the decimal mark of one of the C library's locales. The process's own locale is never changed.
class Locale {
public:
    /// "de_DE", "de_DE.UTF-8" and "de-DE" are the same, and "" is English with a point.
    /// Throws InvalidArgument, with the remedy, if it is not installed.
    static Locale named(const std::string& name);
    /// For a name that was once accepted. If its locale has been removed since, this is the one for "".
    static Locale named_or_plain(const std::string& name);

    locale_t handle() const { return handle_; }
    /// A point or a comma.
    char decimal_mark() const;

private:
    explicit Locale(locale_t handle) : handle_(handle) {}

    locale_t handle_; // belongs to a cache that lasts as long as the process
};

} // namespace segmentd::display
