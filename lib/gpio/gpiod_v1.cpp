#include "base/handle.hpp"
#include "gpio/gpiod.hpp"

#include <array>

#include <gpiod.h>

namespace segmentd::gpio {
namespace {

using ChipHandle = Handle<gpiod_chip, gpiod_chip_close>;

ChipHandle open_chip(const ChipInfo& info) {
    ChipHandle chip{gpiod_chip_open(info.path.c_str())};
    throw_errno_unless(chip != nullptr);
    return chip;
}

int bias_flag(bool up) {
    return up ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP : GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN;
}

class BulkRequest final : public Request {
public:
    BulkRequest(const ChipInfo& chip, std::span<const unsigned> offsets, unsigned levels, Use use, const char* consumer)
        : chip_(open_chip(chip)) {
        for (const unsigned offset : offsets) {
            gpiod_line* line = gpiod_chip_get_line(chip_.get(), offset);
            throw_errno_unless(line != nullptr);
            gpiod_line_bulk_add(&lines_, line);
        }
        gpiod_line_request_config config{consumer, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0};
        if (use == Use::two_way)
            config.flags = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP;
        else if (use == Use::input)
            config = {consumer, GPIOD_LINE_REQUEST_DIRECTION_INPUT, GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN};
        else if (use == Use::tested)
            config = {consumer, GPIOD_LINE_REQUEST_DIRECTION_INPUT, bias_flag(levels != 0)};
        throw_errno_unless(gpiod_line_request_bulk(&lines_, &config, values_for(levels)) == 0);
    }

    // Always the bulk call: setting one line of a bulk request zeroes the others.
    int write(unsigned levels, unsigned /*changed*/) noexcept override {
        return or_negative_errno(gpiod_line_set_value_bulk(&lines_, values_for(levels)));
    }

    // With no flags the pull-up stays as it is, which saves setting it each time.
    int release() noexcept override {
        return or_negative_errno(gpiod_line_set_config_bulk(&lines_, GPIOD_LINE_REQUEST_DIRECTION_INPUT, 0, nullptr));
    }

    int take_back(bool level) noexcept override {
        return or_negative_errno(
            gpiod_line_set_config_bulk(&lines_, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0, values_for(level ? 1 : 0)));
    }

    int read() noexcept override { return or_negative_errno(gpiod_line_get_value(lines_.lines[0])); }

    int pull(bool up) noexcept override {
        return or_negative_errno(
            gpiod_line_set_config_bulk(&lines_, GPIOD_LINE_REQUEST_DIRECTION_INPUT, bias_flag(up), nullptr));
    }

private:
    const int* values_for(unsigned levels) {
        for (unsigned line = 0; line < lines_.num_lines; ++line)
            values_[line] = static_cast<int>(levels >> line & 1);
        return values_.data();
    }

    ChipHandle chip_; // closing it releases the lines
    gpiod_line_bulk lines_{};
    std::array<int, max_request_lines> values_{};
};

} // namespace

void Gpiod::describe(ChipInfo& chip) {
    const ChipHandle handle = open_chip(chip);
    chip.label = text_or_empty(gpiod_chip_label(handle.get()));
    for (unsigned offset = 0; offset < gpiod_chip_num_lines(handle.get()); ++offset) {
        gpiod_line* line = gpiod_chip_get_line(handle.get(), offset);
        throw_errno_unless(line != nullptr);
        chip.lines.push_back(
            {text_or_empty(gpiod_line_name(line)), text_or_empty(gpiod_line_consumer(line)), gpiod_line_is_used(line)});
    }
}

std::unique_ptr<Request> Gpiod::request(const ChipInfo& chip, std::span<const unsigned> offsets, unsigned levels,
                                        Use use) {
    return std::make_unique<BulkRequest>(chip, offsets, levels, use, consumer);
}

} // namespace segmentd::gpio
