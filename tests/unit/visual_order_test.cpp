#include "display/surfaces/visual_order.hpp"

#include "base/strings.hpp"

#include <gtest/gtest.h>

namespace segmentd::test {
namespace {

/// Capitals from A to F stand for Hebrew letters, so that an editor shows these tests in the order of their bytes.
std::string hebrew(std::string_view text) {
    std::string result;
    for (const char32_t character : decode_utf8(text))
        result += encode_utf8(character >= 'A' && character <= 'F' ? U'\u05D0' + (character - 'A') : character);
    return result;
}

TEST(VisualOrder, ReversesHebrewButNotItsNumbers) {
    for (const auto& [logical, visual] : {std::pair{"ABC", "CBA"},
                                          {"AB 123 CD", "DC 123 BA"},
                                          {"AB 20:48", "20:48 BA"},
                                          {"AB -12.5° CD", "DC -12.5° BA"},
                                          {"-5 AB", "BA -5"},
                                          {"A-5", "5-A"},
                                          {"AB (CD)!", "!(DC) BA"},
                                          {"AB\nCD", "DC\nBA"},
                                          {"A\u05B8B", "BA\u05B8"},
                                          {"AB news", "news BA"}}) {
        const display::VisualText result = display::in_visual_order(hebrew(logical));
        EXPECT_EQ(result.text, hebrew(visual)) << logical;
        EXPECT_TRUE(result.right_to_left) << logical;
    }
}

TEST(VisualOrder, TakesItsDirectionFromTheFirstLetter) {
    for (const auto& [logical, visual] : {std::pair{"to ABC now", "to CBA now"}, {"☁ -12°", "☁ -12°"}, {"", ""}}) {
        const display::VisualText result = display::in_visual_order(hebrew(logical));
        EXPECT_EQ(result.text, hebrew(visual)) << logical;
        EXPECT_FALSE(result.right_to_left) << logical;
    }
}

} // namespace
} // namespace segmentd::test
