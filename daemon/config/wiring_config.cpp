#include "config/wiring_config.hpp"

#include "base/strings.hpp"
#include "config/digit_config.hpp"
#include "config/field_config.hpp"
#include "config/led_config.hpp"
#include "config/matrix_config.hpp"
#include "display/surfaces/symbols.hpp"

#include <functional>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

template <typename Shape>
std::map<char32_t, Shape> read_glyphs(const Value& table, const std::function<Shape(const Value&)>& read_shape) {
    std::map<char32_t, Shape> glyphs;
    const auto list = table.find("glyphs");
    for (const Value& member : list ? list->members() : std::vector<Value>{}) {
        const auto character = display::single_character(member.key());
        if (!character)
            member.fail("a glyph's key must be one character");
        glyphs[*character] = read_shape(member);
    }
    return glyphs;
}

display::Wiring read_digit_wiring(const Value& table, const ChipRow& chips) {
    if (const auto stack = table.find("stack"))
        stack->fail("this is for a matrix, and the display has none; add matrix, or remove this");
    LedUses uses{chips.geometry()};
    display::Digits digits{read_digits(table, chips, uses)};
    display::NamedLeds named = read_named_leds(table, uses);
    digits.glyphs =
        read_glyphs<display::Glyph>(table, [&](const Value& value) { return read_digit_glyph(value, digits.places); });
    return {chips.geometry(), std::move(digits), std::move(named), table.flag("upside-down")};
}

display::Wiring read_matrix_wiring(const Value& table, const ChipRow& chips) {
    for (const char* key : {"digits", "segments", "common-anode"})
        if (const auto value = table.find_written(key))
            value->fail("this is for digits, and the display is a matrix; remove one of the two");
    LedUses uses{chips.geometry()};
    display::Matrix matrix = read_matrix(table, chips, uses);
    matrix.glyphs = read_glyphs<display::PixelGlyph>(
        table, [&](const Value& value) { return read_pixel_glyph(value, matrix.height); });
    return {chips.geometry(), std::move(matrix), read_named_leds(table, uses), table.flag("upside-down")};
}

} // namespace

display::Wiring read_wiring(const Value& table, const ChipRow& chips) {
    display::Wiring wiring = table.find("matrix") ? read_matrix_wiring(table, chips) : read_digit_wiring(table, chips);
    wiring.set_can_dim(chips.can_dim);
    read_fields(table, wiring);
    return wiring;
}

std::pair<unsigned, unsigned> read_place(const Value& value, std::string_view first, unsigned first_limit,
                                         std::string_view second, unsigned second_limit) {
    const std::string allowed = fmt::format("[{0}, {2}], with a {0} from 0 to {1} and a {2} from 0 to {3}", first,
                                            first_limit - 1, second, second_limit - 1);
    const std::vector<Value> pair = value.items(allowed);
    if (pair.size() != 2)
        value.refuse(allowed);
    if (pair[0].is_integer() && pair[0].number() >= first_limit)
        pair[0].refuse(allowed);
    return {pair[0].count(0, first_limit - 1), pair[1].count(0, second_limit - 1)};
}

const std::string& checked_name(const Value& value) {
    const std::string& name = value.key();
    if (name.empty() || name.size() > 64 || name[0] == '-' ||
        lower_case(name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos)
        value.fail("this name is not allowed; use 1 to 64 letters, digits, \"_\" and \"-\", with no \"-\" first");
    return name;
}

} // namespace segmentd::config
