// How steadily, and at what cost, bare displays and shift registers are scanned.

#include "baseline.hpp"
#include "product.hpp"

#include <algorithm>
#include <random>
#include <thread>

#include <fmt/core.h>

namespace segmentd::bench {
namespace {

constexpr Duration kit_run_time = 2s;
constexpr Duration kit_pass = 8ms;
constexpr unsigned machine_lines = 8;

/// Lends the machine more lines than it has, and notes when those of one request change. A request beyond the eighth
/// line is written through the first request that was made, which costs the kernel the same.
class WideChip final : public gpio::Backend {
public:
    /// A write to the watched request, timed as its system call begins.
    struct Write {
        Time time;
        unsigned levels = 0;
    };

    /// Watches the request that begins at this line, if any. The pages are touched now, to keep faults out of the scan.
    WideChip(gpio::Backend& kernel, std::optional<unsigned> watched_line)
        : kernel_(kernel), watched_line_(watched_line), writes_(watched_line ? 100'000 : 0) {
        writes_.clear();
    }

    std::vector<gpio::ChipInfo> survey() override {
        std::vector<gpio::ChipInfo> chips = kernel_.survey();
        chips.at(0).lines.resize(2 * machine_lines);
        return chips;
    }

    std::unique_ptr<gpio::Request> request(const gpio::ChipInfo& chip, std::span<const unsigned> offsets,
                                           unsigned levels, gpio::Use use) override {
        std::unique_ptr<gpio::Request> own;
        if (offsets.front() < machine_lines)
            own = kernel_.request(chip, offsets, levels, use);
        if (first_ == nullptr)
            first_ = own.get();
        const bool watched = offsets.front() == watched_line_;
        if (own && !watched)
            return own;
        return std::make_unique<Lines>(std::move(own), *first_, watched ? &writes_ : nullptr);
    }

    const std::vector<Write>& writes() const { return writes_; }

private:
    class Lines final : public gpio::Request {
    public:
        Lines(std::unique_ptr<gpio::Request> own, gpio::Request& first, std::vector<Write>* log)
            : own_(std::move(own)), lines_(own_ ? *own_ : first), log_(log) {}

        int write(unsigned levels, unsigned changed) noexcept override {
            if (log_ != nullptr && log_->size() < log_->capacity())
                log_->push_back({now(), levels});
            return lines_.write(levels, changed);
        }
        int release() noexcept override { return lines_.release(); }
        int take_back(bool level) noexcept override { return lines_.take_back(level); }
        int read() noexcept override { return lines_.read(); }
        int pull(bool up) noexcept override { return lines_.pull(up); }

    private:
        std::unique_ptr<gpio::Request> own_;
        gpio::Request& lines_;
        std::vector<Write>* log_;
    };

    gpio::Backend& kernel_;
    std::optional<unsigned> watched_line_;
    gpio::Request* first_ = nullptr;
    std::vector<Write> writes_;
};

struct Kit {
    std::string name;
    std::string settings;
    KitScript::Shape shape;
    unsigned grids;
    std::vector<std::uint8_t> picture;

    /// Its grid lines, or else its latch. The script has a request for each line, so there this is the first digit's.
    unsigned lighting_line() const {
        if (shape == KitScript::Shape::bare)
            return 8;
        return shape == KitScript::Shape::one_register ? 3 : 2;
    }

    Frame frame() const { return digits(picture, full_level, {grids, 8}); }
};

std::vector<Kit> kits() {
    using enum KitScript::Shape;
    const std::string on_lines =
        "chip = 'gpio'\nsegment-lines = [0, 1, 2, 3, 4, 5, 6, 7]\ngrid-lines = [8, 9, 10, 11]\n";
    const std::string on_595 = "chip = '74hc595'\nclk = 0\ndata = 1\nstb = 2\n";
    const std::string on_two = on_595 + "registers = ['grids', 'segments']\nsegments-on = 'low'\n";
    const std::vector<std::uint8_t> four{0x06, 0x5B, 0x4F, 0x66};
    return {
        {"bare", on_lines + "segment-ohms = 330\ntransistors = true", bare, 4, four},
        {"one-led", on_lines + "segment-ohms = 100", bare, 4, {0x7F, 0x7F, 0x7F, 0x7F}},
        {"one-595", on_595 + "grid-lines = [3, 4, 5, 6]\nsegments-on = 'low'\ntransistors = true", one_register, 4,
         four},
        {"two-595s", on_two + "grids = 4", two_registers, 4, four},
        {"eight-digits", on_two, two_registers, 8, {0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F}},
        {"matrix", on_two + "matrix = {}", two_registers, 8, {0x3C, 0x42, 0xA5, 0x81, 0xA5, 0x99, 0x42, 0x3C}},
    };
}

config::DisplayConfig configured(const std::string& settings) {
    const std::string text = fmt::format("[display.kit]\ngpiochip = '{}'\ngrids-on = 'high'\n{}", gpiochip, settings);
    return config::parse(text, "bench").displays.at(0);
}

/// From each write that turns a grid line on to the next write, or from one rise of a latch to the next.
std::vector<double> on_times_of(const Kit& kit, const std::vector<WideChip::Write>& writes) {
    constexpr std::size_t settling = 100; // starting and stopping are not scanning
    const std::size_t to_end = kit.shape == KitScript::Shape::two_registers ? 2 : 1;
    std::vector<double> on_times;
    for (std::size_t i = settling; i + settling < writes.size(); ++i)
        if (writes[i].levels != 0)
            on_times.push_back(microseconds(writes[i + to_end].time - writes[i].time));
    return on_times;
}

void report_on_time_error(const std::string& name, std::vector<double> on_times) {
    const double usual = percentile(on_times, 0.5);
    for (double& time : on_times)
        time = std::abs(time - usual);
    report(name + ".on-time-us", usual);
    report(name + ".error-p99-us", percentile(on_times, 0.99));
    report(name + ".error-max-us", percentile(on_times, 1));
}

void measure_kit_cost(const std::string& name, const std::string& settings, const Frame& frame, unsigned grids) {
    gpio::Gpiod kernel;
    WideChip lines{kernel, std::nullopt};
    Product product;
    const engine::Channel& channel = product.open(lines, configured(settings), frame);
    std::this_thread::sleep_for(500ms);
    const Duration cpu = cpu_time();
    const std::uint64_t writes = channel.counters().writes;
    std::this_thread::sleep_for(kit_run_time);
    report(name + ".cpu", 100 * microseconds(cpu_time() - cpu) / microseconds(kit_run_time));
    const auto digits_shown = static_cast<double>(kit_run_time / kit_pass * grids);
    report(name + ".writes", static_cast<double>(channel.counters().writes - writes) / digits_shown);
}

void measure_kit_steadiness(const Kit& kit) {
    gpio::Gpiod kernel;
    WideChip lines{kernel, kit.lighting_line()};
    Product product;
    engine::Channel& scanned = product.open(lines, configured(kit.settings), kit.frame());
    engine::Channel& busy = product.open(lines, display_on("aip33616", 12), uniform(0));
    play_under_load([&](const Frame& frame) { busy.post(frame); }, kit_run_time);
    busy.close();
    scanned.close();
    report_on_time_error(kit.name, on_times_of(kit, lines.writes()));
    report(kit.name + ".missed", static_cast<double>(scanned.counters().missed_slots));
}

void measure_script_cost(const Kit& kit) {
    gpio::Gpiod kernel;
    WideChip lines{kernel, std::nullopt};
    KitScript script{lines, kit.shape, kit.picture};
    const Duration cpu = cpu_time();
    {
        const std::jthread scanner = script.run(kit_pass);
        std::this_thread::sleep_for(kit_run_time);
    }
    report("baseline." + kit.name + ".cpu", 100 * microseconds(cpu_time() - cpu) / microseconds(kit_run_time));
    report("baseline." + kit.name + ".writes", script.writes_for_a_digit());
}

void measure_script_steadiness(const Kit& kit) {
    gpio::Gpiod kernel;
    WideChip lines{kernel, kit.lighting_line()};
    KitScript script{lines, kit.shape, kit.picture};
    Baseline busy{lines, 12, 2};
    {
        const std::jthread scanner = script.run(kit_pass);
        play_under_load([&](const Frame& frame) { busy.show_33616(frame); }, kit_run_time);
    }
    report_on_time_error("baseline." + kit.name, on_times_of(kit, lines.writes()));
}

} // namespace

void measure_kits() {
    std::mt19937 random{595}; // NOLINT(cert-msc*): runs must repeat
    for (const Kit& kit : kits()) {
        measure_kit_cost(kit.name, kit.settings, kit.frame(), kit.grids);
        Frame levels = kit.frame();
        std::ranges::generate(levels.levels, [&] { return static_cast<std::uint8_t>(random()); });
        measure_kit_cost(kit.name + "-random", kit.settings, levels, kit.grids);
        measure_kit_steadiness(kit);
        measure_script_cost(kit);
        measure_script_steadiness(kit);
    }
    const std::string chain = "chip = '74hc595'\nclk = 0\ndata = 1\nstb = 2\nchain = 4";
    measure_kit_cost("static", chain, digits({0x06, 0x5B, 0x4F, 0x66}), 4);
    measure_kit_cost("static-dimmed", chain, digits({0x06, 0x5B, 0x4F, 0x66}, 128), 4);
}

} // namespace segmentd::bench
