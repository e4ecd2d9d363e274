#include "config/digit_config.hpp"

#include "base/strings.hpp"
#include "display/limits.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

using display::max_digits;
using display::segment_letters;

/// A digit hangs on one pin of a chip, and its segments on that chip's pins of the other kind.
class DigitReader {
public:
    DigitReader(const Value& table, const ChipRow& chips, LedUses& uses)
        : table_(table), chips_(chips), uses_(uses), common_anode_(table.flag("common-anode")),
          digit_pins_(common_anode_ ? chips.each.segments : chips.each.grids),
          segment_pins_(common_anode_ ? chips.each.grids : chips.each.segments), letters_(read_segments()) {}

    std::vector<display::Digit> read() {
        const unsigned pins = chips_.count * digit_pins_;
        if (const auto list = table_.find("digits")) {
            const std::vector<Value> items = list->items(
                fmt::format("a list of {}, such as [0, 1, 2, 3]", common_anode_ ? "segment pins" : "grids"));
            if (items.size() > max_digits)
                list->refuse(fmt::format("{} digits at most", max_digits));
            for (const Value& item : items)
                digits_.push_back(item.is_table() ? read_digit_table(item) : use_pin(item, item.count(0, pins - 1)));
        } else {
            for (unsigned pin = 0; pin < pins; ++pin)
                if (common_anode_ || pin % digit_pins_ < chips_.usual_digits)
                    digits_.push_back(use_pin(table_, pin));
            if (digits_.size() > max_digits)
                table_.fail(fmt::format("these chips have {} digits, and the limit is {}; list the ones to use in "
                                        "digits, or give matrix if they drive one",
                                        digits_.size(), max_digits));
        }
        return std::move(digits_);
    }

private:
    std::string read_segments() const {
        const std::string_view usual = display::seven_segments.letters.substr(0, segment_pins_);
        const auto value = table_.find("segments");
        if (!value)
            return std::string{usual};

        const char* pins = common_anode_ ? "grids" : "segment pins";
        const std::string allowed = fmt::format("one of a to g, \".\" or \"-\" for each of the chip's {} {}, such as "
                                                "\"{}\"; fourteen segments also have h to n",
                                                segment_pins_, pins, usual);
        std::string letters = lower_case(value->string(allowed));
        if (letters.empty() || letters.find_first_not_of(std::string{segment_letters} + '-') != std::string::npos)
            value->refuse(allowed);
        letters.erase(letters.find_last_not_of('-') + 1);
        if (letters.size() > segment_pins_)
            value->fail(
                fmt::format("{} segments are given, but the chip has only {} {}", letters.size(), segment_pins_, pins));
        for (const char letter : segment_letters)
            if (std::count(letters.begin(), letters.end(), letter) > 1)
                value->fail(fmt::format("\"{}\" is given twice; each segment has one pin", letter));
        return letters;
    }

    /// The digits' pins count on from chip to chip.
    display::Digit use_pin(const Value& where, unsigned digit_pin) {
        const unsigned chip = digit_pin / digit_pins_;
        const unsigned own = digit_pin % digit_pins_;
        display::Digit digit;
        for (unsigned pin = 0; pin < letters_.size(); ++pin) {
            const std::size_t segment = segment_letters.find(letters_[pin]);
            if (segment == std::string_view::npos)
                continue;
            digit[segment] = common_anode_ ? chips_.led_at(chip, pin, own) : chips_.led_at(chip, own, pin);
            // Panels often have a colon or a symbol where one digit's dot would be.
            uses_.use(where, *digit[segment], segment_name(segment), segment == display::dot_segment);
        }
        return digit;
    }

    display::Digit read_digit_table(const Value& table) {
        table.allow_only({"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", ".", "dp"});
        display::Digit digit;
        for (const Value& member : table.members()) {
            const std::size_t segment =
                member.key() == "dp" ? display::dot_segment : segment_letters.find(member.key());
            if (digit.at(segment))
                member.fail("the dot is given twice, as \".\" and as dp");
            digit[segment] = uses_.read_led(member);
            uses_.use(member, *digit[segment], segment_name(segment));
        }
        if (digit == display::Digit{})
            table.fail("a digit has no segments; give some, such as { a = [0, 3], b = [2, 1] }");
        return digit;
    }

    std::string segment_name(std::size_t segment) const {
        return fmt::format("segment \"{}\" of digit {}", segment_letters[segment], digits_.size() + 1);
    }

    const Value& table_;
    const ChipRow& chips_;
    LedUses& uses_;
    bool common_anode_;
    unsigned digit_pins_; // of one chip
    unsigned segment_pins_;
    std::string letters_;
    std::vector<display::Digit> digits_;
};

} // namespace

std::vector<display::Digit> read_digits(const Value& table, const ChipRow& chips, LedUses& uses) {
    return DigitReader{table, chips, uses}.read();
}

display::Glyph read_digit_glyph(const Value& value, const std::vector<display::Digit>& digits) {
    const auto has_fourteen = [](const display::Digit& digit) {
        return &display::kind_of(digit) == &display::fourteen_segments;
    };
    const bool fourteen = std::any_of(digits.begin(), digits.end(), has_fourteen);
    const display::DigitKind& kind = fourteen ? display::fourteen_segments : display::seven_segments;
    const std::string allowed =
        fmt::format("the letters of its segments, a to {} and \".\", such as \"bfg\"", fourteen ? 'n' : 'g');
    const std::string letters = lower_case(value.string(allowed));
    if (letters.find_first_not_of(kind.letters) != std::string::npos)
        value.refuse(allowed);
    return display::parse_glyph(letters).value();
}

} // namespace segmentd::config
