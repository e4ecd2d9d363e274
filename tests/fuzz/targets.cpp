#include "targets.hpp"

#include "base/strings.hpp"
#include "state/state_format.hpp"

#include <array>
#include <cstring>

namespace segmentd::fuzz {
namespace {

const Now start{Time{2000s}, WallTime{1'700'000'000s}};

void require(bool condition, const char* promise) {
    if (!condition)
        throw std::logic_error(promise);
}

const std::vector<config::DisplayConfig>& samples() {
    static const config::Config parsed = config::parse(R"([display]
        plain = { chip = "aip33616", clk = 0, data = 1 }
        dotless = { chip = "aip1616", clk = 2, data = 3, stb = 4 }
        colon = { chip = "aip1642", clk = 5, data = 6, leds.colon = [1, 7], upside-down = true }
        odd = { chip = "aip33616", clk = 7, data = 8, grids = 2, digits = [{ b = [1, 0] }], glyphs = { "." = "a." } }
        wide = { module = "max7219-8", clk = 9, data = 10, stb = 11, chain = 8 }
        crosswise = { module = "tm1638-qyf", clk = 9, data = 10, stb = 12 }
        deep = { chip = "tm1628", clk = 9, data = 10, stb = 13, grids = 4, leds.colon = [[0, 12], [1, 12]] }
        six = { module = "tm1637-6", clk = 9, data = 14, night = { from = "22:14", to = "7:00", brightness = 5 } }
        parts = { chip = "max7219", clk = 9, data = 10, stb = 15, leds = { colon = [3, 7], pm = [7, 7] }, fields = { a = { from = 0, to = 0 }, b = { from = 2, to = 5 } } }
        pixels = { module = "max7219-fc16", clk = 9, data = 10, stb = 16, chain = 8, stack = { rows = 2, snake = true }, glyphs.x = ["#.", ".#"], fields = { a = { to = 1, bottom = 5 }, b = { from = 2, top = 8 } } }
    )",
                                                       "samples");
    return parsed.displays;
}

/// Renders a few changes, and checks that they stay on the chip and move forward in time.
void exercise(display::Display& display) {
    Now now = start;
    for (int step = 0; step < 6; ++step) {
        const auto [frame, next_change] = display.render(now);
        require(frame.levels.size() == display.wiring().geometry().leds(), "a frame has the size of its display");
        require(valid_text_length(display.messages().text()) == display.messages().text().size(),
                "Text can go on the bus");
        require(next_change > now.steady, "the next change lies ahead");
        if (next_change == never)
            return;
        now = {next_change, now.wall + (next_change - now.steady)};
    }
}

void check_round_trip(display::Display& display, const config::DisplayConfig& config) {
    display.render(start);
    const state::Files saved = state::serialize(display, config.initial);
    const state::Origin origin{"saved", start.steady, 0ns,
                               [&](const std::string& part) { return saved.parts.at(part)(); }};
    const display::Display resumed = state::resume(config, state::deserialize(saved.state, origin), start);
    require(state::serialize(resumed, config.initial).state == saved.state, "state survives a restart");
}

} // namespace

void config(std::string_view input) {
    config::Config parsed;
    try {
        parsed = config::parse(input, "input");
    } catch (const config::Error& error) {
        require(printable(error.what()) == error.what(), "an error is one printable line");
        require(std::string_view{error.what()}.starts_with("input:"), "an error names the file");
    }
    for (const config::DisplayConfig& config : parsed.displays) {
        display::Display display = state::resume(config, std::nullopt, start);
        check_round_trip(display, config);
        exercise(display);
    }
}

void state(std::string_view input) {
    const config::DisplayConfig& config = samples()[input.size() % samples().size()];
    const auto read_part = [](const std::string& digest) { return digest.substr(0, 2) + ":100"; };
    std::optional<display::Display> display;
    try {
        display = state::resume(config, state::deserialize(input, {"input", start.steady, 0ns, read_part}), start);
    } catch (const config::Error&) {
        return;
    } catch (const display::InvalidArgument&) {
        return;
    } catch (const display::LimitExceeded&) {
        return;
    }
    check_round_trip(*display, config);
    exercise(*display);
}

// The first byte chooses the display and the content, and the next three the other keys.
void text(std::string_view input) {
    constexpr std::size_t header = 4;
    if (input.size() < header)
        return;
    const auto byte = [choices = input](std::size_t index) {
        return unsigned{static_cast<unsigned char>(choices[index])};
    };
    input.remove_prefix(header);
    const config::DisplayConfig& config = samples()[byte(0) % samples().size()];
    display::Display display{config.wiring};
    double number = 0;
    std::memcpy(&number, input.data(), std::min(input.size(), sizeof number));
    std::uint32_t ms = 0;
    std::memcpy(&ms, &number, sizeof ms);

    const std::string words{input};
    std::vector<double> levels;
    for (const char level : input)
        levels.push_back(static_cast<unsigned char>(level));
    const double small = byte(3) % 8;
    const display::Dictionary::value_type contents[] = {{"text", words},
                                                        {"number", number},
                                                        {"clock", words},
                                                        {"countdown-ms", 1.0 * ms},
                                                        {"stopwatch-ms", 1.0 * ms},
                                                        {"pixels", levels},
                                                        {"bar", number},
                                                        {"countdown-to", words}};
    const display::Dictionary::value_type options[] = {{"align", std::array{"left", "right", "center"}[byte(3) % 3]},
                                                       {"decimals", small},
                                                       {"unit", words.substr(std::min(words.size(), sizeof number))},
                                                       {"zero-pad", true},
                                                       {"blink-colon", true},
                                                       {"blink-digits", std::vector{small}},
                                                       {"keep-scroll", true},
                                                       {"expire-ms", 100.0 * byte(3)},
                                                       {"priority", small},
                                                       {"passes", small},
                                                       {"tag", "tag"},
                                                       {"field", byte(3) % 2 == 0 ? "a" : "b"},
                                                       {"page", ""},
                                                       {"paused", true},
                                                       {"zone", "Australia/Lord_Howe"}};
    display::Dictionary dictionary{contents[byte(0) / samples().size() % std::size(contents)]};
    for_each_bit((byte(1) | byte(2) << 8) % (1U << std::size(options)),
                 [&](unsigned key) { dictionary.insert(options[key]); });
    if ((byte(3) & 0x80) != 0)
        dictionary["font"] = std::string{display::font_names.at(byte(3) % display::font_names.size())};
    if ((byte(3) & 0x40) != 0)
        dictionary["scroll-in"] = true;
    // Those that do not go with the content are refused, so only one of these is added at a time.
    const display::Dictionary::value_type extras[] = {{"locale", "de_DE"},
                                                      {"locale", words},
                                                      {"hours", "22:14-07:00"},
                                                      {"hours", words},
                                                      {"prefix", words.substr(0, 8)},
                                                      {"blink", true},
                                                      {"level", 1.0 * byte(0)},
                                                      {"brightness", 1.0 * byte(0)}};
    if ((byte(3) & 0x20) != 0)
        dictionary.insert(extras[byte(3) / 4 % std::size(extras)]);

    try {
        // It replaces itself, and is then joined by another page if it is one.
        for (const std::uint32_t id : {1U, 2U, 3U}) {
            if (id == 3 && dictionary.erase("page") != 0)
                dictionary.insert({{"page", "other"}, {"hold-ms", 10.0 + byte(3)}});
            if (byte(2) >= 0x80)
                display.messages().notify(id, to_message(dictionary, display::Layer::notification), start);
            else
                display.show(to_message(dictionary, display::Layer::beneath), start);
        }
    } catch (const display::InvalidArgument&) {
        require(dictionary.size() > 1 || dictionary.contains("bar") || dictionary.contains("countdown-to") ||
                    dictionary.contains("pixels") || valid_text_length(input) != input.size(),
                "any UTF-8 is taken");
    } catch (const display::LimitExceeded&) {
        require(display.messages().text().empty(), "a refusal changes nothing");
    }
    check_round_trip(display, config);
    exercise(display);
}

} // namespace segmentd::fuzz
