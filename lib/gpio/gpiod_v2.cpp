#include "base/handle.hpp"
#include "gpio/gpiod.hpp"

#include <algorithm>
#include <array>

#include <gpiod.h>

namespace segmentd::gpio {
namespace {

template <auto release, typename T>
Handle<T, release> own(T* object) {
    throw_errno_unless(object != nullptr);
    return Handle<T, release>{object};
}

constexpr gpiod_line_value low = GPIOD_LINE_VALUE_INACTIVE;
constexpr gpiod_line_value high = GPIOD_LINE_VALUE_ACTIVE;
constexpr gpiod_line_value values_for[][max_request_lines] = {{low, low}, {high, low}, {low, high}, {high, high}};

class LineRequest final : public Request {
public:
    LineRequest(gpiod_line_request* request, std::span<const unsigned> offsets)
        : request_(own<gpiod_line_request_release>(request)) {
        std::copy(offsets.begin(), offsets.end(), offsets_.begin());
    }

    // Only the lines that changed: the kernel spends time on each one that is named.
    int write(unsigned levels, unsigned changed) noexcept override {
        static_assert(max_request_lines == 2);
        const auto& values = values_for[levels];
        const unsigned first = changed == 0b10 ? 1 : 0;
        const unsigned count = changed == 0b11 ? 2 : 1;
        return gpiod_line_request_set_values_subset(request_.get(), count, &offsets_[first], &values[first]) == 0
                   ? 0
                   : errno;
    }

private:
    Handle<gpiod_line_request, gpiod_line_request_release> request_;
    std::array<unsigned, max_request_lines> offsets_{};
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

std::unique_ptr<Request> Gpiod::request(const ChipInfo& chip, std::span<const unsigned> offsets, unsigned levels) {
    const auto handle = own<gpiod_chip_close>(gpiod_chip_open(chip.path.c_str()));
    const auto settings = own<gpiod_line_settings_free>(gpiod_line_settings_new());
    const auto lines = own<gpiod_line_config_free>(gpiod_line_config_new());
    const auto config = own<gpiod_request_config_free>(gpiod_request_config_new());

    gpiod_request_config_set_consumer(config.get(), consumer);
    throw_errno_unless(gpiod_line_settings_set_direction(settings.get(), GPIOD_LINE_DIRECTION_OUTPUT) == 0);
    for (unsigned line = 0; line < offsets.size(); ++line) {
        throw_errno_unless(gpiod_line_settings_set_output_value(settings.get(), values_for[levels][line]) == 0);
        throw_errno_unless(gpiod_line_config_add_line_settings(lines.get(), &offsets[line], 1, settings.get()) == 0);
    }
    return std::make_unique<LineRequest>(gpiod_chip_request_lines(handle.get(), config.get(), lines.get()), offsets);
}

} // namespace segmentd::gpio
