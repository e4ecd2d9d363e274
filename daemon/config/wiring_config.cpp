#include "config/wiring_config.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

using display::max_digits;
using display::segment_letters;

class WiringReader {
public:
    WiringReader(const Value& table, Geometry geometry) : table_(table), geometry_(geometry), uses_(geometry.leds()) {}

    display::Wiring read(const std::vector<unsigned>& usual_grids) {
        std::vector<display::Digit> digits = read_digits(usual_grids);
        display::NamedLeds named = read_named_leds();
        const auto upside_down = table_.find("upside-down");
        return {geometry_, std::move(digits), std::move(named), upside_down && upside_down->boolean(), read_glyphs()};
    }

private:
    struct Use {
        std::string by;
        bool yields = false;
    };

    std::string read_segments() const {
        const auto value = table_.find("segments");
        if (!value)
            return std::string{segment_letters.substr(0, geometry_.segments)};

        const std::string allowed =
            fmt::format("one of a to g, \".\" or \"-\" for each of the chip's {} segment pins, such as \"{}\"",
                        geometry_.segments, segment_letters.substr(0, geometry_.segments));
        std::string letters = lower_case(value->string(allowed));
        if (letters.empty() || letters.find_first_not_of("abcdefg.-") != std::string::npos)
            value->refuse(allowed);
        letters.erase(letters.find_last_not_of('-') + 1);
        if (letters.size() > geometry_.segments)
            value->fail(fmt::format("{} segments are given, but the chip has only {} segment pins", letters.size(),
                                    geometry_.segments));
        for (const char letter : segment_letters)
            if (std::count(letters.begin(), letters.end(), letter) > 1)
                value->fail(fmt::format("\"{}\" is given twice; each segment has one pin", letter));
        return letters;
    }

    std::vector<display::Digit> read_digits(const std::vector<unsigned>& usual_grids) {
        const std::string letters = read_segments();
        std::vector<display::Digit> digits;
        const auto list = table_.find("digits");
        if (!list) {
            for (const unsigned grid : usual_grids)
                digits.push_back(use_grid(table_, grid, letters, digits.size()));
            return digits;
        }
        const std::vector<Value> items = list->items("a list of grids, such as [0, 1, 2, 3]");
        if (items.size() > max_digits)
            list->refuse(fmt::format("{} digits at most", max_digits));
        for (const Value& item : items)
            digits.push_back(item.is_table()
                                 ? read_digit_table(item, digits.size())
                                 : use_grid(item, item.count(0, geometry_.grids - 1), letters, digits.size()));
        return digits;
    }

    display::Digit use_grid(const Value& where, unsigned grid, const std::string& letters, std::size_t index) {
        const display::Digit digit = display::digit_on_grid(geometry_, grid, letters);
        // Panels often have a colon or a symbol where one digit's dot would be.
        for (unsigned segment = 0; segment < digit.size(); ++segment)
            if (digit[segment])
                use(where, *digit[segment], {segment_name(index, segment), segment == display::dot_segment});
        return digit;
    }

    display::Digit read_digit_table(const Value& table, std::size_t index) {
        table.allow_only({"a", "b", "c", "d", "e", "f", "g", ".", "dp"});
        display::Digit digit;
        for (const Value& member : table.members()) {
            const std::size_t segment =
                member.key() == "dp" ? display::dot_segment : segment_letters.find(member.key());
            if (digit.at(segment))
                member.fail("the dot is given twice, as \".\" and as dp");
            digit[segment] = read_led(member);
            use(member, *digit[segment], {segment_name(index, segment)});
        }
        if (digit == display::Digit{})
            table.fail("a digit has no segments; give some, such as { a = [0, 3], b = [2, 1] }");
        return digit;
    }

    display::NamedLeds read_named_leds() {
        display::NamedLeds named;
        const auto table = table_.find("leds");
        for (const Value& member : table ? table->members() : std::vector<Value>{}) {
            const std::string allowed = "[grid, segment], or a list of them for a group; three are red, green and blue";
            std::vector<Value> places = member.items(allowed);
            if (places.empty() || !places[0].is_array())
                places = {member};
            for (const Value& place : places) {
                const unsigned led = read_led(place);
                if (uses_[led].yields)
                    uses_[led] = {};
                use(member, led, {"the LED " + quote(member.key())});
                named[checked_name(member)].push_back(led);
            }
        }
        return named;
    }

    display::Glyphs read_glyphs() const {
        display::Glyphs glyphs;
        const auto table = table_.find("glyphs");
        for (const Value& member : table ? table->members() : std::vector<Value>{}) {
            const std::u32string character = display::composed(member.key());
            if (character.size() != 1)
                member.fail("a glyph's key must be one character");
            const std::string allowed = "the letters of its segments, a to g and \".\", such as \"bfg\"";
            const auto glyph = display::parse_glyph(lower_case(member.string(allowed)));
            if (!glyph)
                member.refuse(allowed);
            glyphs[character[0]] = *glyph;
        }
        return glyphs;
    }

    unsigned read_led(const Value& value) const {
        const auto [grid, segment] = read_place(value, "grid", geometry_.grids, "segment", geometry_.segments);
        return geometry_.led_at(grid, segment);
    }

    void use(const Value& where, unsigned led, Use use) {
        if (!uses_[led].by.empty())
            where.fail(fmt::format("the LED [{}, {}] is used twice, as {} and as {}; free it in digits or segments, or "
                                   "choose another",
                                   led / geometry_.segments, led % geometry_.segments, uses_[led].by, use.by));
        uses_[led] = std::move(use);
    }

    static std::string segment_name(std::size_t digit, std::size_t segment) {
        return fmt::format("segment \"{}\" of digit {}", segment_letters[segment], digit + 1);
    }

    const Value& table_;
    Geometry geometry_;
    std::vector<Use> uses_;
};

} // namespace

display::Wiring read_wiring(const Value& table, Geometry geometry, const std::vector<unsigned>& usual_grids) {
    return WiringReader{table, geometry}.read(usual_grids);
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
