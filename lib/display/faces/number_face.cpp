#include "display/faces/number_face.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace segmentd::display {
namespace {

/// A number as it is written, which is what people round: 10.075 is a tie, though its double lies just below.
class Decimal {
public:
    explicit Decimal(double value) : negative_(value < 0) {
        std::array<char, 32> buffer{};
        std::to_chars(buffer.begin(), buffer.end() - 1, std::abs(value), std::chars_format::scientific);
        const std::string_view shortest = buffer.data();
        digits_ = shortest.substr(0, shortest.find('e'));
        std::erase(digits_, '.');
        const int exponent = std::stoi(std::string{shortest.substr(shortest.find('e') + 1)});
        digits_.insert(0, static_cast<std::size_t>(std::max(-exponent, 0)), '0');
        whole_digits_ = static_cast<std::size_t>(std::max(exponent, 0)) + 1;
    }

    std::size_t decimals() const { return digits_.size() - std::min(whole_digits_, digits_.size()); }

    /// Half away from zero, and never "-0".
    std::string rounded(std::size_t decimals) const {
        std::string text = digits_;
        text.resize(whole_digits_ + decimals + 1, '0');
        bool carry = text.back() >= '5';
        text.pop_back();
        for (auto digit = text.rbegin(); carry && digit != text.rend(); ++digit) {
            carry = *digit == '9';
            *digit = carry ? '0' : static_cast<char>(*digit + 1);
        }
        if (carry)
            text.insert(0, 1, '1');
        if (negative_ && text.find_first_not_of('0') != std::string::npos)
            text.insert(0, 1, '-');
        if (decimals > 0)
            text.insert(text.size() - decimals, 1, '.');
        return text;
    }

private:
    bool negative_;
    std::string digits_;
    std::size_t whole_digits_ = 0;
};

/// A number, and the text that stands around it.
struct LabelledNumber {
    std::string prefix;
    std::string figures;
    std::string unit;

    std::string text() const { return prefix + figures + unit; }
    void add_leading_zero() { figures.insert(figures.starts_with('-') ? 1 : 0, 1, '0'); }
};

std::optional<Layout> fit_padded(LabelledNumber number, const Message& message, const Surface& surface, Style style) {
    const Figures figures = message.decimals ? Figures::number_with_set_decimals : Figures::number;
    std::optional<Layout> layout = surface.fit(number.text(), style, figures);
    if (!message.zero_pad)
        return layout;
    const auto is_figure = [](char character) { return character >= '0' && character <= '9'; };
    const auto figure_count = static_cast<std::size_t>(std::ranges::count_if(number.text(), is_figure));
    for (std::size_t count = figure_count; count < surface.most_figures(); ++count) {
        number.add_leading_zero();
        auto padded = surface.fit(number.text(), style, figures);
        if (!padded && surface.lay_out(number.text(), style).scrolls)
            break; // more zeros only make it wider
        if (padded && (!layout || padded->compromise <= layout->compromise))
            layout = std::move(padded);
    }
    return layout;
}

/// The ways to write the number, the best first.
std::vector<std::string> forms_of(const Decimal& number, std::optional<unsigned> wanted, std::size_t digits) {
    std::vector<std::string> forms;
    const std::size_t most_decimals = std::min<std::size_t>(wanted ? *wanted : number.decimals(), digits);
    for (std::size_t decimals = most_decimals; decimals > 0; --decimals) {
        std::string text = number.rounded(decimals);
        if (wanted || text.back() != '0')
            forms.push_back(std::move(text));
    }
    // Where only some digits have a dot, trailing zeros may move the point to one. That is better than no fraction.
    const bool may_gain_zeros = !wanted && !forms.empty();
    for (std::size_t decimals = digits; may_gain_zeros && decimals > 1; --decimals) {
        std::string text = number.rounded(decimals);
        const bool has_fraction = text[text.find_last_not_of('0')] != '.';
        if (text.back() == '0' && has_fraction)
            forms.push_back(std::move(text));
    }
    forms.push_back(number.rounded(0));
    return forms;
}

} // namespace

Layout lay_out_number(const Message& message, const Surface& surface, std::optional<Font> font, char decimal_mark) {
    const Style style{message.align.value_or(Align::right), font};
    if (!std::isfinite(message.number.value))
        return surface.dashes(font);
    std::vector<std::string> forms = forms_of(Decimal{message.number.value}, message.decimals, surface.most_figures());
    for (std::string& form : forms)
        std::ranges::replace(form, '.', decimal_mark);
    for (const std::string& form : forms)
        if (auto layout = fit_padded({message.prefix, form, message.unit}, message, surface, style))
            return std::move(*layout);
    for (const std::string& form : forms)
        if (auto layout = fit_padded({"", form, ""}, message, surface, style))
            return std::move(*layout);
    return surface.dashes(font);
}

} // namespace segmentd::display
