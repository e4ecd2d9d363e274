// How steadily, and at what cost, an AiP1642 is scanned, and what idle keys cost.

#include "backpack.hpp"
#include "baseline.hpp"
#include "product.hpp"
#include "state/saved_state.hpp"

namespace segmentd::bench {
namespace {

constexpr Duration run_time = 4s;
constexpr Duration turn = 2ms;

Frame text_1234(std::uint8_t brightness = 255) {
    return digits({0x06, 0x5B, 0x4F, 0x66}, brightness);
}

/// Notes when an AiP1642's outputs change, which is when DATA rises with CLK high. The time is taken as that system
/// call begins, since the kernel's way to the edge is always the same, and its way back is not.
class LatchTimes final : public gpio::Backend {
public:
    // The pages are touched now, since a page fault at an edge would be measured as the scan's own error.
    explicit LatchTimes(gpio::Backend& kernel) : kernel_(kernel), times_(100'000) { times_.clear(); }

    std::vector<gpio::ChipInfo> survey() override { return kernel_.survey(); }
    std::unique_ptr<gpio::Request> request(const gpio::ChipInfo& chip, std::span<const unsigned> offsets,
                                           unsigned levels, gpio::Use use) override {
        return std::make_unique<Lines>(*this, kernel_.request(chip, offsets, levels, use), offsets.front());
    }

    /// The error of each digit's on-time, in percent of `nominal` or else of the median.
    void report_error(const std::string& name, std::optional<Duration> nominal) const {
        std::vector<double> on_times;
        for (std::size_t i = 20; i + 2 < times_.size(); ++i) // start-up and blanking are not scanning
            on_times.push_back(microseconds(times_[i] - times_[i - 1]));
        const double right = nominal ? microseconds(*nominal) : percentile(on_times, 0.5);
        for (double& time : on_times)
            time = 100 * std::abs(time - right) / right;
        report(name + ".error-p99", percentile(on_times, 0.99));
        report(name + ".error-max", percentile(on_times, 1));
    }

    /// For dimmed text, whose flashes and blanks alternate: the time of a flash, and how much it changes from one pass
    /// to the next.
    void report_flashes(const std::string& name) const {
        constexpr std::size_t edges_a_pass = 8;
        constexpr std::size_t first = 3 + 50 * edges_a_pass; // three blanks at start, and a while to settle
        std::vector<double> flashes;
        std::vector<double> changes;
        for (std::size_t i = first; i + 2 * edges_a_pass < times_.size(); i += 2) {
            flashes.push_back(microseconds(times_[i + 1] - times_[i]));
            changes.push_back(
                100 *
                std::abs(microseconds(times_[i + edges_a_pass + 1] - times_[i + edges_a_pass]) / flashes.back() - 1));
        }
        report(name + ".percent", 100 * percentile(flashes, 0.5) / microseconds(turn));
        report(name + ".change-p99", percentile(changes, 0.99));
        report(name + ".change-max", percentile(changes, 1));
    }

private:
    /// CLK is line 0 and DATA is line 1, in one request or in two.
    class Lines final : public gpio::Request {
    public:
        Lines(LatchTimes& owner, std::unique_ptr<gpio::Request> request, unsigned first)
            : owner_(owner), request_(std::move(request)), first_(first) {}

        int write(unsigned levels, unsigned changed) noexcept override {
            owner_.note(levels << first_, changed << first_);
            return request_->write(levels, changed);
        }
        int release() noexcept override { return request_->release(); }
        int take_back(bool level) noexcept override { return request_->take_back(level); }
        int read() noexcept override { return request_->read(); }

    private:
        LatchTimes& owner_;
        std::unique_ptr<gpio::Request> request_;
        unsigned first_;
    };

    void note(unsigned levels, unsigned changed) {
        if ((changed & chips::CLK) != 0)
            clock_high_ = (levels & chips::CLK) != 0;
        else if ((levels & chips::DATA) != 0 && clock_high_ && times_.size() < times_.capacity())
            times_.push_back(now());
    }

    gpio::Backend& kernel_;
    std::vector<Time> times_;
    bool clock_high_ = false;
};

void measure_steadiness() {
    Product product;
    LatchTimes latches{product.kernel};
    engine::Channel& matrix = product.open(product.kernel, display_on("aip33616", 2), uniform(0));
    engine::Channel& scanned = product.open(latches, display_on("aip1642", 0), text_1234());
    play_under_load([&](const Frame& frame) { matrix.post(frame); }, run_time);
    scanned.close();
    latches.report_error("scan", turn);
    report("scan.missed", static_cast<double>(scanned.counters().missed_slots));
    report("scan.matrix-fps", static_cast<double>(matrix.counters().frames_sent - 1) * 1e6 / microseconds(run_time));
    report("scan.matrix-retries", static_cast<double>(matrix.counters().retries));
}

const std::string long_chain = "module = 'max7219-fc16'\nchain = 32\ntext = '" + std::string(200, 'g') + "'";

/// Hands on each step of the scroll that the display starts with.
void scroll_under_load(const config::DisplayConfig& scrolling, const std::function<void(const Frame&)>& show) {
    const auto moment = [] { return Now{now(), {}}; };
    display::Display ticker = state::resume(scrolling, std::nullopt, moment());
    play_under_load(
        [&, due = Time{}](const Frame& /*unused*/) mutable {
            if (now() < due)
                return;
            const auto [frame, next_change] = ticker.render(moment());
            due = next_change;
            show(frame);
        },
        run_time);
}

void measure_steadiness_beside_scroll() {
    Product product;
    LatchTimes latches{product.kernel};
    const config::DisplayConfig display = display_on("max7219", 2, long_chain);
    engine::Channel& matrix = product.open(product.kernel, display, dark_frame(display.wiring.geometry()));
    engine::Channel& scanned = product.open(latches, display_on("aip1642", 0), text_1234());
    scroll_under_load(display, [&](const Frame& frame) { matrix.post(frame); });
    scanned.close();
    latches.report_error("beside-scroll", turn);
    report("beside-scroll.missed", static_cast<double>(scanned.counters().missed_slots));
    report("beside-scroll.merged", static_cast<double>(matrix.counters().frames_merged));
}

void measure_dimmed_steadiness(std::uint8_t brightness) {
    Product product;
    LatchTimes latches{product.kernel};
    engine::Channel& matrix = product.open(product.kernel, display_on("aip33616", 2), uniform(0));
    engine::Channel& scanned =
        product.open(latches, display_on("aip1642", 0), digits({0x7F, 0x7F, 0x7F, 0x7F}, brightness));
    play_under_load([&](const Frame& frame) { matrix.post(frame); }, run_time / 2);
    scanned.close();
    latches.report_flashes("steady-" + std::to_string(brightness));
}

std::jthread scan_baseline(Baseline& baseline) {
    return std::jthread{[&baseline](const std::stop_token& stop) {
        for (unsigned digit = 0; !stop.stop_requested(); ++digit) {
            baseline.show_1642_digit(text_1234(), digit % 4);
            std::this_thread::sleep_for(turn);
        }
    }};
}

/// `play` keeps a second display busy, on so many lines.
void measure_baseline_steadiness(const std::string& name, unsigned lines, const std::function<void(Baseline&)>& play) {
    gpio::Gpiod kernel;
    LatchTimes latches{kernel};
    Baseline scanned{latches, 0, 2};
    Baseline matrix{kernel, 2, lines};
    {
        const std::jthread scanner = scan_baseline(scanned);
        play(matrix);
    }
    latches.report_error("baseline." + name, std::nullopt);
}

void measure_cost(const std::string& name, const Frame& frame, const std::string& settings = "",
                  const std::string& chip = "aip1642") {
    Product product;
    engine::Channel& scanned = product.open(product.kernel, display_on(chip, 0, settings), frame);
    std::this_thread::sleep_for(500ms);
    const Duration cpu = cpu_time();
    const std::uint64_t writes = scanned.counters().writes;
    std::this_thread::sleep_for(run_time);
    constexpr double turns = run_time / turn;
    report(name + ".cpu-us", microseconds(cpu_time() - cpu) / turns);
    report(name + ".writes", static_cast<double>(scanned.counters().writes - writes) / turns);
    report(name + ".levels", scanned.led_levels());
}

void measure_baseline_cost() {
    gpio::Gpiod kernel;
    Baseline scanned{kernel, 0, 2};
    const Duration cpu = cpu_time();
    {
        const std::jthread scanner = scan_baseline(scanned);
        std::this_thread::sleep_for(run_time);
    }
    const auto all_writes = static_cast<double>(scanned.writes());
    scanned.show_1642_digit(text_1234(), 0);
    const double writes = static_cast<double>(scanned.writes()) - all_writes;
    report("baseline.plain.writes", writes);
    report("baseline.plain.cpu-us", microseconds(cpu_time() - cpu) / (all_writes / writes));
}

} // namespace

void measure_steadiness_beside_i2c() {
    Product product;
    LatchTimes latches{product.kernel};
    Backpack boards{product.engine, "module = 'ht16k33-14'\naddress = [0x70, 0x71]\nscroll-ms = 20\n"
                                    "text = 'Quickly judge 20 boxes, Sphinx!'"};
    engine::Channel& scanned = product.open(latches, display_on("aip1642", 0), text_1234());
    scroll_under_load(boards.config, [&](const Frame& frame) { boards.channel().post(frame); });
    scanned.close();
    latches.report_error("beside-i2c", turn);
    report("beside-i2c.missed", static_cast<double>(scanned.counters().missed_slots));
    report("beside-i2c.steps", static_cast<double>(boards.channel().counters().frames_sent));
}

void measure_scan() {
    Frame all_different = uniform(0);
    for (unsigned led = 0; led < all_different.levels.size(); ++led)
        all_different.levels[led] = static_cast<std::uint8_t>(10 + led % 8 * 30 + led / 8 * 7);

    measure_cost("plain", text_1234());
    measure_cost("dark", text_1234(0));
    measure_cost("dark-unrefreshed", text_1234(0), "refresh-ms = 0");
    measure_cost("32-levels", all_different);
    measure_cost("32-levels-dimmed", {all_different.levels, 128});
    Frame fading = text_1234();
    fading.levels[7] = 128;
    measure_cost("fade", fading);
    for (const std::uint8_t brightness : Levels{1, 6, 24, 128})
        measure_cost("dimmed-" + std::to_string(brightness), text_1234(brightness));
    // No key is down: an input keeps the level that it last had as an output.
    gpio::Gpiod kernel;
    kernel.request(kernel.survey().at(0), std::array{2U}, 0, gpio::Use::output);
    measure_cost("keys", text_1234(), "keys = {}\nkey-in = 2");
    measure_cost("dark-keys", text_1234(0), "keys = {}\nkey-in = 2");
    measure_cost("tm1638", dark_frame({8, 10}), "", "tm1638");
    measure_cost("tm1638-keys", dark_frame({8, 10}), "keys = {}", "tm1638");
    for (const std::uint8_t brightness : Levels{1, 6, 10, 24, 128})
        measure_dimmed_steadiness(brightness);
    measure_baseline_cost();
    measure_steadiness();
    measure_baseline_steadiness("scan", 2, [](Baseline& matrix) {
        play_under_load([&](const Frame& frame) { matrix.show_33616(frame); }, run_time);
    });
    measure_steadiness_beside_scroll();
    measure_baseline_steadiness("beside-scroll", 3, [](Baseline& matrix) {
        scroll_under_load(display_on("max7219", 2, long_chain), [&](const Frame& frame) { matrix.show_7219(frame); });
    });
}

} // namespace segmentd::bench
