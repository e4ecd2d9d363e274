#include "sim/board.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <system_error>
#include <thread>

namespace segmentd::sim {
namespace {

constexpr const char* header_label = "pinctrl-bcm2835";

class BoardRequest final : public gpio::Request {
public:
    BoardRequest(Board::Chip& chip, std::span<const unsigned> offsets)
        : chip_(chip), offsets_(offsets.begin(), offsets.end()) {
        mark(true);
    }
    ~BoardRequest() override { mark(false); }

    int write(unsigned /*levels*/, unsigned /*changed*/) noexcept override { return call(); }
    // Without a system call, a write's time is that of its cache misses, and can fall from 2 µs to 60 ns.
    bool steady() const noexcept override { return false; }
    int release() noexcept override { return call(); }
    int take_back(bool /*level*/) noexcept override { return call(); }
    int read() noexcept override { return call(); }
    int pull(bool /*up*/) noexcept override { return call(); }

private:
    int call() const {
        if (chip_.hung)
            chip_.hung.wait(true);
        if (chip_.info.slow)
            std::this_thread::sleep_for(std::chrono::microseconds{400});
        return chip_.unplugged ? -ENODEV : 0;
    }

    void mark(bool used) {
        for (const unsigned offset : offsets_) {
            chip_.info.lines[offset].used = used;
            chip_.info.lines[offset].consumer = used ? "segmentd" : "";
        }
    }

    Board::Chip& chip_;
    std::vector<unsigned> offsets_;
};

} // namespace

Board::Board() {
    provide({"", "", 53});
}

Board::Chip& Board::chip_called(const std::string& label) {
    for (Chip& chip : chips_)
        if (chip.info.label == label)
            return chip;
    Chip& chip = chips_.emplace_back();
    chip.info.path = "/dev/simulated" + std::to_string(chips_.size() - 1);
    chip.info.label = label;
    chip.info.slow = label.starts_with("mcp23");
    return chip;
}

Board::Chip& Board::provide(const gpio::LineSpec& line) {
    if (!line.offset && !line.header_offset()) {
        Chip& chip = chip_called("named-lines");
        const auto same = [&](const auto& known) { return lower_case(known.name) == lower_case(line.name); };
        if (std::none_of(chip.info.lines.begin(), chip.info.lines.end(), same))
            chip.info.lines.push_back({line.name, "", false});
        return chip;
    }
    Chip& chip = chip_called(line.chip.empty() ? header_label : line.chip);
    constexpr std::size_t most_lines = 512;
    const std::size_t offset = line.offset ? *line.offset : *line.header_offset();
    if (offset >= most_lines)
        return chip;
    std::vector<gpio::LineInfo>& lines = chip.info.lines;
    while (lines.size() <= offset) {
        const std::string name = chip.info.label == header_label ? "GPIO" + std::to_string(lines.size()) : "";
        lines.push_back({name, "", false});
    }
    return chip;
}

std::optional<bool> Board::level_once_freed(const std::string& label, unsigned offset) {
    constexpr unsigned last_pulled_up = 8;
    if (!chip_called(label).drifts)
        return std::nullopt;
    return label == header_label && offset <= last_pulled_up;
}

std::vector<gpio::ChipInfo> Board::survey() {
    std::vector<gpio::ChipInfo> present;
    for (const Chip& chip : chips_) {
        if (chip.unplugged)
            continue;
        if (chip.info.error == 0)
            present.push_back(chip.info);
        else
            present.push_back({chip.info.path, "", {}, chip.info.error});
    }
    return present;
}

std::unique_ptr<gpio::Request> Board::request(const gpio::ChipInfo& info, std::span<const unsigned> offsets,
                                              unsigned /*levels*/, gpio::Use /*use*/) {
    Chip& chip = chip_called(info.label);
    for (const unsigned offset : offsets)
        if (chip.info.lines.at(offset).used)
            throw std::system_error(EBUSY, std::generic_category());
    return std::make_unique<BoardRequest>(chip, offsets);
}

} // namespace segmentd::sim
