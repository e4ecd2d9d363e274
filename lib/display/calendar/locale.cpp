#include "display/calendar/locale.hpp"

#include "base/handle.hpp"
#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>
#include <langinfo.h>
#include <map>
#include <optional>

#include <fmt/core.h>

namespace segmentd::display {
namespace {

using LocaleHandle = Handle<std::remove_pointer_t<locale_t>, freelocale>;

bool is_letters(std::string_view text, std::size_t fewest, std::size_t most) {
    const auto is_letter = [](char character) { return character >= 'a' && character <= 'z'; };
    return text.size() >= fewest && text.size() <= most && std::ranges::all_of(text, is_letter);
}

/// A locale's name, as in language_TERRITORY@modifier. Its character set is always UTF-8, which displays take.
struct LocaleName {
    std::string place;    // "de_DE"
    std::string modifier; // "@latin", or ""

    std::string in_utf8() const { return place + ".UTF-8" + modifier; }
};

// The C library would take a path too.
std::optional<LocaleName> parse_locale_name(const std::string& written) {
    const std::string name = lower_case(written);
    const std::size_t at_sign = std::min(name.find('@'), name.size());
    const std::string modifier = name.substr(at_sign);
    const std::string place = name.substr(0, std::min(name.find('.'), at_sign));
    if (place.empty() || place == "c" || place == "posix")
        return written.empty() || !place.empty() ? std::optional{LocaleName{"C", ""}} : std::nullopt;
    if (!modifier.empty() && !is_letters(modifier.substr(1), 1, 16))
        return std::nullopt;

    const std::size_t separator = place.find_first_of("_-");
    if (separator == std::string::npos)
        return std::nullopt;
    const std::string language = place.substr(0, separator);
    std::string territory = place.substr(separator + 1);
    if (!is_letters(language, 2, 3) || !is_letters(territory, 2, 2))
        return std::nullopt;
    for (char& letter : territory)
        letter = static_cast<char>(letter - 'a' + 'A');
    return LocaleName{language + '_' + territory, modifier};
}

/// Null if it is not installed.
locale_t open_locale(const LocaleName& name) {
    static std::map<std::string, LocaleHandle> opened;
    const std::string full_name = name.place == "C" ? "C" : name.in_utf8();
    if (!opened.contains(full_name)) {
        // Only these two parts are read, which are a few pages of the locale archive.
        LocaleHandle handle{newlocale(LC_TIME_MASK | LC_NUMERIC_MASK, full_name.c_str(), nullptr)};
        if (!handle)
            return nullptr;
        opened[full_name] = std::move(handle);
    }
    return opened[full_name].get();
}

} // namespace

Locale Locale::named(const std::string& name) {
    const auto parsed = parse_locale_name(name);
    if (!parsed)
        throw InvalidArgument(fmt::format(
            "locale must be a language and a country, such as de_DE, not {}; locale -a lists them", quote(name)));
    const locale_t handle = open_locale(*parsed); // NOLINT(misc-misplaced-const)
    if (handle == nullptr)
        throw InvalidArgument(fmt::format("the locale {} is not installed; run: sudo apt install locales && echo '{} "
                                          "UTF-8' | sudo tee -a /etc/locale.gen && sudo locale-gen && sudo systemctl "
                                          "restart segmentd",
                                          quote(name), parsed->in_utf8()));
    return Locale{handle};
}

Locale Locale::named_or_plain(const std::string& name) {
    try {
        return named(name);
    } catch (const InvalidArgument&) {
        return named("");
    }
}

char Locale::decimal_mark() const {
    return std::string_view{nl_langinfo_l(RADIXCHAR, handle_)} == "." ? '.' : ',';
}

} // namespace segmentd::display
