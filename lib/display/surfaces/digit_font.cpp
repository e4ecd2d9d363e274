#include "display/surfaces/digit_font.hpp"

#include <array>
#include <utility>

namespace segmentd::display {
namespace {

//  aaa
// f   b
//  ggg
// e   c
//  ddd
//
// ".", "," and ":" take no cell, and are the layout's business. No glyph uses the dot, which would read as a decimal
// point. Only O and S look like digits.
// clang-format off
constexpr std::pair<char32_t, std::string_view> shapes[] = {
    {'0', "abcdef"}, {'1', "bc"},     {'2', "abdeg"},  {'3', "abcdg"},   {'4', "bcfg"},
    {'5', "acdfg"},  {'6', "acdefg"}, {'7', "abc"},    {'8', "abcdefg"}, {'9', "abcdfg"},

    {'A', "abcefg"}, {'B', "cdefg"},  {'C', "adef"},   {'D', "bcdeg"},   {'E', "adefg"},  {'F', "aefg"},
    {'G', "acdef"},  {'H', "bcefg"},  {'I', "ef"},     {'J', "bcde"},    {'K', "acefg"},  {'L', "def"},
    {'M', "aceg"},   {'N', "abcef"},  {'O', "abcdef"}, {'P', "abefg"},   {'Q', "abcfg"},  {'R', "eg"},
    {'S', "acdfg"},  {'T', "defg"},   {'U', "bcdef"},  {'V', "bdf"},     {'W', "bdfg"},   {'X', "cfg"},
    {'Y', "bcdfg"},  {'Z', "abde"},

    {'a', "abcdeg"}, {'b', "cdefg"},  {'c', "deg"},    {'d', "bcdeg"},   {'e', "abdefg"}, {'f', "aefg"},
    {'g', "acdef"},  {'h', "cefg"},   {'i', "e"},      {'j', "bcd"},     {'k', "acefg"},  {'l', "ef"},
    {'m', "aceg"},   {'n', "ceg"},    {'o', "cdeg"},   {'p', "abefg"},   {'q', "abcfg"},  {'r', "eg"},
    {'s', "acdfg"},  {'t', "defg"},   {'u', "cde"},    {'v', "cde"},     {'w', "bdfg"},   {'x', "cfg"},
    {'y', "bcdfg"},  {'z', "abde"},

    {' ', ""},       {'!', "bd"},     {'"', "bf"},     {'#', "bcdefg"},  {'$', "acdf"},   {'%', "cf"},
    {'&', "bcdg"},   {'\'', "b"},     {'(', "adef"},   {')', "abcd"},    {'*', "abfg"},   {'+', "efg"},
    {'-', "g"},      {'/', "beg"},    {';', "cd"},     {'<', "afg"},     {'=', "dg"},     {'>', "abg"},
    {'?', "abeg"},   {'@', "abcdeg"}, {'[', "adef"},   {'\\', "cfg"},    {']', "abcd"},   {'^', "abf"},
    {'_', "d"},      {'`', "f"},      {'{', "adef"},   {'|', "ef"},      {'}', "abcd"},   {'~', "a"},

    {U'°', "abfg"},  {U'μ', "befg"},
};
// clang-format on

constexpr auto ascii = [] {
    std::array<std::optional<Glyph>, 128> glyphs{};
    for (const auto& [character, letters] : shapes)
        if (character < glyphs.size())
            glyphs[character] = parse_glyph(letters);
    return glyphs;
}();

} // namespace

std::optional<Glyph> font_glyph(char32_t character) {
    if (character < ascii.size())
        return ascii[character];
    for (const auto& [known, letters] : shapes)
        if (known == character)
            return parse_glyph(letters);
    return std::nullopt;
}

} // namespace segmentd::display
