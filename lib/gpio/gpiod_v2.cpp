#include "base/frame.hpp"
#include "base/handle.hpp"
#include "gpio/gpiod.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include <gpiod.h>

namespace segmentd::gpio {
namespace {

template <auto release, typename T>
Handle<T, release> own(T* object) {
    throw_errno_unless(object != nullptr);
    return Handle<T, release>{object};
}

gpiod_line_value value_of(unsigned levels, unsigned line) {
    return (levels >> line & 1) != 0 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

using LineConfig = Handle<gpiod_line_config, gpiod_line_config_free>;

/// The lines are inputs if there are no `levels`.
LineConfig configure(std::span<const unsigned> offsets, std::optional<unsigned> levels,
                     gpiod_line_bias bias = GPIOD_LINE_BIAS_AS_IS) {
    const auto settings = own<gpiod_line_settings_free>(gpiod_line_settings_new());
    LineConfig lines = own<gpiod_line_config_free>(gpiod_line_config_new());
    throw_errno_unless(gpiod_line_settings_set_direction(settings.get(), levels ? GPIOD_LINE_DIRECTION_OUTPUT
                                                                                : GPIOD_LINE_DIRECTION_INPUT) == 0);
    throw_errno_unless(gpiod_line_settings_set_bias(settings.get(), bias) == 0);
    for (unsigned line = 0; line < offsets.size(); ++line) {
        throw_errno_unless(gpiod_line_settings_set_output_value(settings.get(), value_of(levels.value_or(0), line)) ==
                           0);
        throw_errno_unless(gpiod_line_config_add_line_settings(lines.get(), &offsets[line], 1, settings.get()) == 0);
    }
    return lines;
}

LineConfig configure_pulled(std::span<const unsigned> offsets, bool up) {
    return configure(offsets, std::nullopt, up ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN);
}

LineConfig configure_for(Use use, std::span<const unsigned> offsets, unsigned levels) {
    if (use == Use::input)
        return configure_pulled(offsets, false);
    if (use == Use::tested)
        return configure_pulled(offsets, levels != 0);
    if (use == Use::two_way)
        return configure(offsets, levels, GPIOD_LINE_BIAS_PULL_UP);
    return configure(offsets, levels);
}

class LineRequest final : public Request {
public:
    LineRequest(gpiod_line_request* request, std::span<const unsigned> offsets, Use use)
        : request_(own<gpiod_line_request_release>(request)) {
        std::copy(offsets.begin(), offsets.end(), offsets_.begin());
        // These leave the pull-up as it is, which saves setting it each time.
        if (use == Use::two_way || use == Use::tested) {
            released_ = configure(offsets, std::nullopt);
            driven_ = {configure(offsets, 0), configure(offsets, 1)};
        }
        if (use == Use::tested)
            pulled_ = {configure_pulled(offsets, false), configure_pulled(offsets, true)};
    }

    // Only the lines that changed: the kernel spends time on each one that is named.
    int write(unsigned levels, unsigned changed) noexcept override {
        std::size_t count = 0;
        for_each_bit(changed, [&](unsigned line) {
            changed_offsets_[count] = offsets_[line];
            changed_values_[count] = value_of(levels, line);
            ++count;
        });
        return or_negative_errno(gpiod_line_request_set_values_subset(request_.get(), count, changed_offsets_.data(),
                                                                      changed_values_.data()));
    }

    int release() noexcept override { return reconfigure(released_); }
    int take_back(bool level) noexcept override { return reconfigure(driven_[level ? 1 : 0]); }
    int pull(bool up) noexcept override { return reconfigure(pulled_[up ? 1 : 0]); }
    int read() noexcept override {
        return or_negative_errno(gpiod_line_request_get_value(request_.get(), offsets_[0]));
    }

private:
    int reconfigure(const LineConfig& config) {
        return or_negative_errno(gpiod_line_request_reconfigure_lines(request_.get(), config.get()));
    }

    Handle<gpiod_line_request, gpiod_line_request_release> request_;
    std::array<unsigned, max_request_lines> offsets_{};
    std::array<unsigned, max_request_lines> changed_offsets_{};
    std::array<gpiod_line_value, max_request_lines> changed_values_{};
    LineConfig released_;
    std::array<LineConfig, 2> driven_;
    std::array<LineConfig, 2> pulled_;
};

} // namespace

void Gpiod::describe(ChipInfo& chip) {
    const auto handle = own<gpiod_chip_close>(gpiod_chip_open(chip.path.c_str()));
    const auto info = own<gpiod_chip_info_free>(gpiod_chip_get_info(handle.get()));
    chip.label = text_or_empty(gpiod_chip_info_get_label(info.get()));
    for (unsigned offset = 0; offset < gpiod_chip_info_get_num_lines(info.get()); ++offset) {
        const auto line = own<gpiod_line_info_free>(gpiod_chip_get_line_info(handle.get(), offset));
        chip.lines.push_back({text_or_empty(gpiod_line_info_get_name(line.get())),
                              text_or_empty(gpiod_line_info_get_consumer(line.get())),
                              gpiod_line_info_is_used(line.get())});
    }
}

std::unique_ptr<Request> Gpiod::request(const ChipInfo& chip, std::span<const unsigned> offsets, unsigned levels,
                                        Use use) {
    const auto handle = own<gpiod_chip_close>(gpiod_chip_open(chip.path.c_str()));
    const auto config = own<gpiod_request_config_free>(gpiod_request_config_new());
    gpiod_request_config_set_consumer(config.get(), consumer);
    const LineConfig lines = configure_for(use, offsets, levels);
    return std::make_unique<LineRequest>(gpiod_chip_request_lines(handle.get(), config.get(), lines.get()), offsets,
                                         use);
}

} // namespace segmentd::gpio
