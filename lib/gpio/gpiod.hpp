#pragma once

#include "gpio/backend.hpp"

#include <cerrno>

namespace segmentd::gpio {

/// The kernel's gpiochips. The build picks gpiod_v1.cpp or gpiod_v2.cpp to complete it.
class Gpiod final : public Backend {
public:
    std::vector<ChipInfo> survey() override;
    std::unique_ptr<Request> request(const ChipInfo& chip, std::span<const unsigned> offsets, unsigned levels,
                                     Use use) override;

    static std::string version();

private:
    static constexpr const char* consumer = "segmentd";

    /// Fills in the label and the lines. Throws std::system_error.
    static void describe(ChipInfo& chip);
};

/// libgpiod reports failure as a null pointer or a negative number, with errno set.
void throw_errno_unless(bool succeeded);

inline int or_negative_errno(int result) {
    return result >= 0 ? result : -errno;
}

inline std::string text_or_empty(const char* text) {
    return text != nullptr ? text : "";
}

} // namespace segmentd::gpio
