#include "matrix_panel.hpp"

namespace segmentd::test {
namespace {

Levels bar_on(const display::Wiring& wiring, double fraction, const std::string& field = "") {
    const display::RenderContext context{std::make_shared<display::Wiring>(wiring), {}};
    const display::Surface& surface = context.surface(field);
    Levels levels(wiring.geometry().leds());
    surface.draw(levels, surface.lay_out_bar(fraction, wiring.can_dim()), 0, {});
    return levels;
}

TEST(BarLayout, HasTwoStrokesToADigitAndDimsTheLast) {
    // clang-format off
    EXPECT_EQ(bar_on(configured("").wiring, 0.42), (Levels{0, 255, 255, 0, 255, 255, 0, 0,
                                                           0,  92,  92, 0, 255, 255, 0, 0,
                                                           0,   0,   0, 0,   0,   0, 0, 0,
                                                           0,   0,   0, 0,   0,   0, 0, 0}));
    // clang-format on
}

TEST(BarLayout, RoundsToWholeStrokesWhereLedsCannotDim) {
    const display::Wiring wiring = configured("module = 'tm1637-4-dots'", "tm1637").wiring;
    for (const auto& [fraction, strokes] : {std::pair{0.0, 0}, {0.06, 0}, {0.42, 3}, {0.45, 4}, {1.0, 8}}) {
        const Levels levels = bar_on(wiring, fraction);
        EXPECT_EQ(std::ranges::count(levels, full_level), 2 * strokes) << fraction;
        EXPECT_EQ(std::ranges::count(levels, 0), std::ssize(levels) - 2 * strokes) << fraction;
    }
}

TEST(BarLayout, IsColumnsOfItsFieldOnAMatrix) {
    const display::Wiring wiring = configured("matrix = {}\nfields.low = { from = 2, to = 5, top = 2 }").wiring;
    // clang-format off
    EXPECT_EQ(bar_on(wiring, 0.625, "low"), (Levels{0, 0,   0,   0,   0, 0, 0, 0,
                                                    0, 0,   0,   0,   0, 0, 0, 0,
                                                    0, 0, 255, 255, 128, 0, 0, 0,
                                                    0, 0, 255, 255, 128, 0, 0, 0}));
    // clang-format on
}

TEST(DecimalComma, IsADotOnDigitsAndACommaOnAMatrix) {
    EXPECT_EQ(picture("21,5"), picture("21.5"));
    EXPECT_EQ(written("21.5")[7], "");
    EXPECT_NE(written("21,5")[7], "");
}

} // namespace
} // namespace segmentd::test
