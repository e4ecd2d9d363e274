#include "gpio/line_spec.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

namespace segmentd::gpio {
namespace {

// The header's chip is known by label, since its number differs between boards and kernels.
bool is_header_label(std::string_view label) {
    return label == "pinctrl-bcm2835" || label == "pinctrl-bcm2711" || label == "pinctrl-rp1";
}

const ChipInfo* find_chip(const std::string& wanted, const std::vector<ChipInfo>& chips) {
    std::error_code no_such_path;
    const std::string target = wanted.starts_with('/') ? std::filesystem::canonical(wanted, no_such_path).string() : "";
    for (const auto& chip : chips)
        if (wanted.empty()
                ? is_header_label(chip.label)
                : wanted == chip.label || wanted == chip.name() || wanted == chip.path || target == chip.path)
            return &chip;
    return nullptr;
}

std::optional<Line> find_named(const std::string& name, const ChipInfo& chip) {
    const std::string wanted = lower_case(name);
    for (unsigned offset = 0; offset < chip.lines.size(); ++offset)
        if (lower_case(chip.lines[offset].name) == wanted)
            return Line{&chip, offset};
    return std::nullopt;
}

[[noreturn]] void throw_missing(const std::string& what, const std::vector<ChipInfo>& chips) {
    std::vector<std::string> labels;
    for (const auto& chip : chips) {
        // It may well be on the chip that would not open.
        if (chip.error != 0)
            throw LineError(explain_chip_error(chip.path, chip.error));
        labels.push_back(fmt::format("{} is {}", chip.name(), quote(chip.label)));
    }
    if (labels.empty())
        throw LineError("there is no /dev/gpiochip device; load the GPIO driver, or try segmentd --simulate");
    throw LineError(fmt::format("{} ({}); compare the configuration with the output of gpioinfo", what, join(labels)));
}

Line locate_by_offset(const std::string& wanted, unsigned offset, const std::vector<ChipInfo>& chips) {
    const ChipInfo* chip = find_chip(wanted, chips);
    if (chip == nullptr || chip->error != 0)
        throw_missing(wanted.empty() ? "no Raspberry Pi header was found, so set gpiochip"
                                     : fmt::format("there is no gpiochip {}", quote(wanted)),
                      chips);
    if (offset >= chip->lines.size())
        throw LineError(fmt::format("{} has only {} lines; compare the configuration with the output of gpioinfo",
                                    quote(chip->label), chip->lines.size()));
    return {chip, offset};
}

} // namespace

std::optional<LineSpec> LineSpec::parse(std::string_view text, std::string_view default_chip) {
    text = trim(text);
    if (const auto offset = parse_unsigned(text))
        return LineSpec{"", std::string{default_chip}, offset};
    if (const auto colon = text.rfind(':'); colon != std::string_view::npos) {
        const auto offset = parse_unsigned(trim(text.substr(colon + 1)));
        if (!offset || colon == 0)
            return std::nullopt;
        return LineSpec{"", std::string{trim(text.substr(0, colon))}, offset};
    }
    if (text.find_first_not_of("+-.0123456789") == std::string_view::npos)
        return std::nullopt;
    LineSpec spec{std::string{text}, "", std::nullopt};
    if (const auto offset = spec.header_offset())
        spec.name = fmt::format("GPIO{}", *offset);
    return spec;
}

std::string LineSpec::to_string() const {
    if (!offset)
        return printable(name);
    return chip.empty() ? fmt::format("GPIO{}", *offset) : fmt::format("{}:{}", printable(chip), *offset);
}

std::optional<unsigned> LineSpec::header_offset() const {
    if (offset)
        return chip.empty() || is_header_label(chip) ? offset : std::nullopt;
    return lower_case(name).starts_with("gpio") ? parse_unsigned(trim(std::string_view{name}.substr(4))) : std::nullopt;
}

std::string LineSpec::identity() const {
    if (const auto on_header = header_offset())
        return fmt::format(":{}", *on_header);
    return offset ? fmt::format("{}:{}", chip.starts_with("/dev/") ? chip.substr(5) : chip, *offset) : lower_case(name);
}

Line locate(const LineSpec& spec, const std::vector<ChipInfo>& chips) {
    if (spec.offset)
        return locate_by_offset(spec.chip, *spec.offset, chips);

    // Some device trees name header pins by function, and an expander may have a "GPIO4" of its own.
    const ChipInfo* header = find_chip("", chips);
    if (const auto offset = spec.header_offset(); offset && header != nullptr && *offset < header->lines.size())
        return find_named(spec.name, *header).value_or(Line{header, *offset});

    std::vector<std::string> names;
    for (const auto& chip : chips) {
        if (const auto line = find_named(spec.name, chip))
            return *line;
        for (const auto& line : chip.lines)
            if (!line.name.empty())
                names.push_back(line.name);
    }
    throw_missing("no gpiochip has a line of that name" + did_you_mean(spec.name, names), chips);
}

std::string explain_chip_error(const std::string& path, int error) {
    const bool forbidden = error == EACCES || error == EPERM;
    return fmt::format("cannot use {}: {}; {}", path, std::generic_category().message(error),
                       forbidden ? "it must belong to the gpio group, with mode 0660, and segmentd's user must be in "
                                   "that group (run: udevadm trigger --subsystem-match=gpio)"
                                 : "check the chip's connection and the kernel log");
}

} // namespace segmentd::gpio
