#include "hand.hpp"

namespace segmentd::test {
namespace {

TEST(Model, EveryChipWakesDarkWithAllOfItsPinsAndKeys) {
    const struct {
        const char* names;
        unsigned grids, segments, rows, columns;
    } chips[] = {
        {"aip1616 gn1616 tm1616", 4, 7, 0, 0},
        {"aip1642 ct1642 sm1642 et6227", 4, 8, 1, 8},
        {"aip33616", 4, 8, 0, 0},
        {"tm1618 aip1618", 7, 8, 1, 5},
        {"tm1620", 6, 10, 0, 0},
        {"tm1628 aip1628 fd628 pt6964 ht1628", 7, 13, 2, 10},
        {"tm1637 aip1637 gn1637", 6, 8, 2, 8},
        {"tm1638 aip1638", 8, 10, 3, 8},
        {"tm1640 aip1640 gn1640", 16, 8, 0, 0},
        {"tm1650 aip650 fd650 gn1650", 4, 8, 4, 7},
        {"fd620", 5, 8, 1, 7},
        {"fd655 fd6551", 5, 7, 0, 0},
        {"ht16k33 vk16k33", 8, 16, 0, 0},
        {"max7219 max7221", 8, 8, 0, 0},
    };
    for (const auto& [names, grids, segments, rows, columns] : chips) {
        std::istringstream words{names};
        for (std::string name; words >> name;) {
            SCOPED_TRACE(name);
            Hand hand{name.c_str(), true};
            EXPECT_EQ(hand.look(), sim::Picture::dark(grids, segments));
            if (rows > 0)
                hand.key(rows - 1, columns - 1);
            EXPECT_THROW(hand.key(rows, 0), std::out_of_range);
            EXPECT_THROW(hand.key(0, columns), std::out_of_range);

            for (unsigned i = 0; i < 8; ++i)
                hand.model->take_noise(hand.time);
            hand.model->set_connected(false, hand.time);
            EXPECT_EQ(hand.look(), sim::Picture::dark(grids, segments)) << "absent";
            EXPECT_TRUE(hand.release().sense(0ns));
        }
    }
    EXPECT_THROW(sim::make_model("hbs658"), std::invalid_argument);
}

TEST(Model, AReleasedLineTakesTimeToRise) {
    for (const Duration rise : {Duration{1200ns}, Duration{120us}}) {
        Hand hand{"tm1638", true};
        hand.model->set_slow_lines(rise == 120us);
        EXPECT_TRUE(hand.release().sense(0ns));
        EXPECT_FALSE(hand.set(Pin::data, false).release().release(1ns).sense(rise - 2ns));
        EXPECT_TRUE(hand.sense(1ns));
        EXPECT_FALSE(hand.set(Pin::data, false, 10us).release().set(Pin::data, false).sense(1ms));
    }
}

TEST(Model, APinsFirstReportIsNotAnEdge) {
    const auto model = sim::make_model("max7219");
    model->drive(sim::pin_named("stb"), true, {});
    model->release(sim::pin_named("data"), {});
    model->release(sim::pin_named("key-in"), {});
    EXPECT_TRUE(model->sense(Pin::data, {}));
    EXPECT_FALSE(model->sense(Pin::key_in, {}));
    EXPECT_TRUE(model->violations().empty());
}

} // namespace
} // namespace segmentd::test
