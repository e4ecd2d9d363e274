#include "display/surfaces/digit_kind.hpp"

#include <array>
#include <span>

#include <utf8proc.h>

namespace segmentd::display {
namespace {

struct DigitShape {
    char32_t character;
    std::string_view letters;
};

// No glyph uses the dot, which would read as a decimal point.
// clang-format off

// Only O and S look like figures.
constexpr DigitShape seven_shapes[] = {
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

// Nothing else looks the same as a figure. The last two groups are Cyrillic and Greek.
constexpr DigitShape fourteen_shapes[] = {
    {'0', "abcdefjk"},   {'1', "bcj"},        {'2', "abdegn"},     {'3', "abcdgn"},     {'4', "bcfgn"},
    {'5', "acdfgn"},     {'6', "acdefgn"},    {'7', "abc"},        {'8', "abcdefgn"},   {'9', "abcdfgn"},

    {'A', "abcefgn"},    {'B', "abcdiln"},    {'C', "adef"},       {'D', "abcdil"},     {'E', "adefgn"},
    {'F', "aefg"},       {'G', "acdefn"},     {'H', "bcefgn"},     {'I', "adil"},       {'J', "bcde"},
    {'K', "efgjm"},      {'L', "def"},        {'M', "bcefhj"},     {'N', "bcefhm"},     {'O', "abcdef"},
    {'P', "abefgn"},     {'Q', "abcdefm"},    {'R', "abefgmn"},    {'S', "acdhn"},      {'T', "ail"},
    {'U', "bcdef"},      {'V', "efjk"},       {'W', "bcefkm"},     {'X', "hjkm"},       {'Y', "hjl"},
    {'Z', "adjk"},

    {'a', "degl"},       {'b', "cdefgn"},     {'c', "degn"},       {'d', "bcdegn"},     {'e', "degk"},
    {'f', "gjln"},       {'g', "abcdhn"},     {'h', "cefgn"},      {'i', "l"},          {'j', "bcd"},
    {'k', "ijlm"},       {'l', "ef"},         {'m', "cegln"},      {'n', "cegn"},       {'o', "cdegn"},
    {'p', "aefgj"},      {'q', "abchn"},      {'r', "eg"},         {'s', "dmn"},        {'t', "defg"},
    {'u', "cde"},        {'v', "ek"},         {'w', "cekm"},       {'x', "gkmn"},       {'y', "bcdin"},
    {'z', "dgk"},

    {' ', ""},           {'!', "di"},         {'"', "bi"},         {'#', "bcdgiln"},    {'$', "acdfgiln"},
    {'%', "cfjk"},       {'&', "adeghjm"},    {'\'', "i"},         {'(', "jm"},         {')', "hk"},
    {'*', "ghijklmn"},   {'+', "giln"},       {'-', "gn"},         {'/', "jk"},         {';', "ik"},
    {'<', "djk"},        {'=', "dgn"},        {'>', "dhm"},        {'?', "abln"},       {'@', "abdefin"},
    {'[', "adef"},       {'\\', "hm"},        {']', "abcd"},       {'^', "km"},         {'_', "d"},
    {'`', "h"},          {'{', "adghk"},      {'|', "il"},         {'}', "adjmn"},      {'~', "bfhn"},

    {U'°', "afgi"},      {U'μ', "efgi"},

    {U'Б', "adefgm"},    {U'Г', "aef"},       {U'Д', "abcdjk"},    {U'Ж', "hijklm"},    {U'З', "acdjn"},
    {U'И', "bcefjk"},    {U'Й', "abcefjk"},   {U'Л', "bcjk"},      {U'П', "abcef"},     {U'У', "bcdfgn"},
    {U'Ф', "abfgiln"},   {U'Ц', "cfgin"},     {U'Ч', "bchn"},      {U'Ш', "bcdefil"},   {U'Щ', "bcfgin"},
    {U'Ъ', "acdiln"},    {U'Ы', "bcdefgl"},   {U'Ь', "defgm"},     {U'Э', "abcdn"},     {U'Ю', "bcefgjm"},
    {U'Я', "abcfgkn"},   {U'Є', "adefg"},     {U'Ґ', "aef"},       {U'Ђ', "acdiln"},    {U'Љ', "cdikln"},
    {U'Њ', "cdefgiln"},  {U'Ћ', "aciln"},     {U'Џ', "bfgln"},

    {U'Γ', "aef"},       {U'Δ', "bcdjk"},     {U'Θ', "abcdefg"},   {U'Λ', "bcjk"},      {U'Ξ', "adgn"},
    {U'Π', "abcef"},     {U'Σ', "adhk"},      {U'Φ', "abfgiln"},   {U'Ψ', "bfgiln"},    {U'Ω', "abdfkm"},
};

/// Letters of another alphabet, and the Latin letter that each looks like.
struct LatinTwins {
    std::u32string_view letters;
    std::string_view latin;
};
constexpr LatinTwins latin_twins[] = {
    {U"АВЕКМНОРСТУХІЈЅаеорсухіјѕь", "ABEKMHOPCTYXIJSaeopcyxijsb"}, // Cyrillic
    {U"ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαικνορυχ",     "ABEZHIKMNOPTYXaikvopux"},     // Greek
};
// clang-format on

class DigitFont {
public:
    constexpr explicit DigitFont(std::span<const DigitShape> shapes) : shapes_(shapes) {
        for (const DigitShape& shape : shapes)
            if (shape.character < ascii_.size())
                ascii_[shape.character] = parse_glyph(shape.letters);
    }

    /// The character's own glyph, or else that of its Latin twin.
    std::optional<Glyph> find(char32_t character) const {
        if (character < ascii_.size())
            return ascii_[character];
        for (const DigitShape& shape : shapes_)
            if (shape.character == character)
                return parse_glyph(shape.letters);
        for (const LatinTwins& twins : latin_twins)
            if (const std::size_t index = twins.letters.find(character); index != std::u32string_view::npos)
                return ascii_[static_cast<unsigned char>(twins.latin[index])];
        return std::nullopt;
    }

private:
    std::span<const DigitShape> shapes_;
    std::array<std::optional<Glyph>, 128> ascii_{};
};

constexpr DigitFont seven_font{seven_shapes};
constexpr DigitFont fourteen_font{fourteen_shapes};

/// Changes only small Greek and Cyrillic letters. The μ of units stays, since M would mean mega.
char32_t greek_or_cyrillic_capital(char32_t character) {
    constexpr char32_t first_greek = 0x370;
    constexpr char32_t last_cyrillic = 0x4FF;
    if (character < first_greek || character > last_cyrillic || character == U'μ')
        return character;
    return static_cast<char32_t>(utf8proc_toupper(static_cast<utf8proc_int32_t>(character)));
}

std::optional<Glyph> seven_segment_glyph(char32_t character) {
    if (const auto glyph = seven_font.find(character))
        return glyph;
    return seven_font.find(greek_or_cyrillic_capital(character));
}

// A word reads better all in capitals than with the few small letters that have a Latin twin.
std::optional<Glyph> fourteen_segment_glyph(char32_t character) {
    return fourteen_font.find(greek_or_cyrillic_capital(character));
}

} // namespace

constexpr DigitKind seven_segments{
    .letters = "abcdefg.",
    .turned = "defabcg.",
    .split_bar = false,
    .font = seven_segment_glyph,
    .unknown = *parse_glyph("adg"),
};

constexpr DigitKind fourteen_segments{
    .letters = segment_letters,
    .turned = "defabcn.mlkjihg",
    .split_bar = true,
    .font = fourteen_segment_glyph,
    .unknown = *parse_glyph("abcdefhjkm"), // three bars are a Greek letter here
};

} // namespace segmentd::display
