#include "display/surfaces/symbols.hpp"

#include "base/handle.hpp"
#include "base/strings.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include <utf8proc.h>

namespace segmentd::display {
namespace {

// What Unicode's decompositions do not cover, or get wrong for this purpose.
constexpr std::pair<std::u32string_view, std::string_view> look_alikes[] = {
    {U"\t\n\r\v\f", " "}, {U"−", "-"},  {U"º˚", "°"}, {U"‘’′´", "'"}, {U"“”„″", "\""}, {U"×", "x"}, {U"∶", ":"},
    {U"ß", "ss"},         {U"æ", "ae"}, {U"Æ", "AE"}, {U"œ", "oe"},   {U"Œ", "OE"},    {U"ø", "o"}, {U"Ø", "O"},
    {U"đ", "d"},          {U"Đ", "D"},  {U"ł", "l"},  {U"Ł", "L"},    {U"ı", "i"},
};

bool takes_no_space(utf8proc_propval_t category) {
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME || category == UTF8PROC_CATEGORY_CF;
}

/// Whether this mark is drawn through the character before it, as in "≠". Unlike an accent, it reverses the meaning.
bool strikes_out(char32_t character) {
    constexpr char32_t first_mark = 0x300;
    constexpr char32_t prohibition_sign = 0x20E0;
    constexpr utf8proc_propval_t overlay_class = 1;
    if (character < first_mark)
        return false;
    return character == prohibition_sign ||
           utf8proc_get_property(static_cast<utf8proc_int32_t>(character))->combining_class == overlay_class;
}

/// Plainer characters that mean the same, or the character itself.
std::u32string simplify(char32_t character) {
    for (const auto& [characters, replacement] : look_alikes)
        if (characters.find(character) != std::u32string_view::npos)
            return decode_utf8(replacement);

    const auto code = static_cast<utf8proc_int32_t>(character);
    const utf8proc_property_t& property = *utf8proc_get_property(code);
    if (strikes_out(character))
        return {character};
    if (takes_no_space(property.category))
        return {};
    if (property.category == UTF8PROC_CATEGORY_PD)
        return U"-";
    // "10²" must not become "102", nor "1½" "11/2", nor "5㎡" "5m2".
    if (property.category == UTF8PROC_CATEGORY_NO || property.decomp_type == UTF8PROC_DECOMP_TYPE_SQUARE)
        return {character};

    std::array<utf8proc_int32_t, 32> parts{};
    int unused = 0;
    const auto count =
        utf8proc_decompose_char(code, parts.data(), parts.size(),
                                static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT), &unused);
    if (count <= 0 || count > std::ssize(parts))
        return {character};
    return {parts.begin(), parts.begin() + count};
}

/// Returns false, and adds nothing, if any part of the character has no glyph.
// NOLINTNEXTLINE(misc-no-recursion): a decomposition is final, so this goes three deep at most
bool append(std::u32string& result, char32_t character, const std::function<bool(char32_t)>& has_glyph) {
    if (has_glyph(character)) {
        result += character;
        return true;
    }
    const std::size_t size = result.size();
    for (const char32_t part : simplify(character)) {
        if (part == character || !append(result, part, has_glyph)) {
            result.resize(size);
            return false;
        }
    }
    return true;
}

/// With accents joined to their letters.
std::u32string composed(std::string_view text) {
    if (std::ranges::all_of(text, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; }))
        return decode_utf8(text);
    utf8proc_uint8_t* bytes = nullptr;
    const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &bytes,
                                   static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE));
    const Handle<utf8proc_uint8_t, std::free> owner{bytes};
    return decode_utf8(
        size < 0 ? text : std::string_view{reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(size)});
}

} // namespace

std::optional<char32_t> single_character(std::string_view text) {
    std::u32string characters = composed(text);
    // A pasted emoji often brings a variation selector along.
    if (characters.ends_with(U'\uFE0F') || characters.ends_with(U'\uFE0E'))
        characters.pop_back();
    return characters.size() == 1 ? std::optional{characters[0]} : std::nullopt;
}

std::u32string drawable(std::string_view text, const std::function<bool(char32_t)>& has_glyph) {
    std::u32string result;
    result.reserve(text.size());
    std::size_t last_start = 0; // where the last character that takes space begins in the result
    for (const char32_t character : composed(text)) {
        if (strikes_out(character)) {
            result.resize(last_start);
            result += no_glyph;
            continue;
        }
        const std::size_t start = result.size();
        const bool drawn = append(result, character, has_glyph);
        if (!drawn)
            result += no_glyph;
        if (result.size() > start)
            last_start = start;
    }
    return result;
}

} // namespace segmentd::display
