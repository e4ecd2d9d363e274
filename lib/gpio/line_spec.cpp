#include "gpio/line_spec.hpp"

#include "base/strings.hpp"
#include "gpio/header.hpp"

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <sys/utsname.h>

#include <fmt/core.h>

namespace segmentd::gpio {
namespace {

/// The name that will mean the same chip after a reboot, if it has one.
std::string stable_name(const ChipInfo& chip, const std::vector<ChipInfo>& chips) {
    if (!chip.label.empty() && std::ranges::count(chips, chip.label, &ChipInfo::label) == 1)
        return chip.label;
    if (!chip.device.empty() && std::ranges::count(chips, chip.device, &ChipInfo::device) == 1)
        return chip.device;
    return chip.path;
}

// A guess could pick the wrong chip, and that one may drive relays.
[[noreturn]] void throw_ambiguous(const std::string& what, const std::vector<std::string>& candidates) {
    throw LineError(fmt::format("{} {}; write one of {}, or a link that udev makes in /dev", candidates.size(), what,
                                join(candidates)));
}

bool goes_by(const ChipInfo& chip, const std::string& name) {
    if (name == chip.label || name == chip.device || name == chip.name() || name == chip.path)
        return true;
    if (std::ranges::count(chip.links, name) != 0)
        return true;
    std::error_code no_such_path;
    return name.starts_with('/') && std::filesystem::canonical(name, no_such_path) == chip.path;
}

/// With no name, the header's chip is wanted. Returns null if there is none.
const ChipInfo* find_chip(const std::string& wanted, const std::vector<ChipInfo>& chips) {
    const ChipInfo* found = nullptr;
    std::vector<std::string> candidates;
    for (const auto& chip : chips) {
        const bool matches = wanted.empty() ? is_header_label(chip.label) : goes_by(chip, wanted);
        if (matches) {
            found = &chip;
            candidates.push_back(fmt::format("{} (now {})", quote(stable_name(chip, chips)), chip.name()));
        }
    }
    if (found != nullptr && candidates.size() > 1)
        throw_ambiguous("gpiochips have the label " + quote(found->label), candidates);
    return found;
}

/// Finds the line of that name on the chip `only`, or on any chip if that is null.
std::optional<Line> find_named(const std::string& name, const std::vector<ChipInfo>& chips,
                               const ChipInfo* only = nullptr) {
    const std::string wanted = lower_case(name);
    std::optional<Line> found;
    std::vector<std::string> candidates;
    for (const ChipInfo& chip : chips) {
        if (only != nullptr && only != &chip)
            continue;
        for (unsigned offset = 0; offset < chip.lines.size(); ++offset) {
            if (lower_case(chip.lines[offset].name) == wanted) {
                found = Line{&chip, offset};
                candidates.push_back(quote(fmt::format("{}:{}", stable_name(chip, chips), offset)));
            }
        }
    }
    if (candidates.size() > 1)
        throw_ambiguous("lines have that name", candidates);
    return found;
}

std::string explain_header_pin(unsigned number) {
    std::string text = fmt::format("the header has only GPIO0 to GPIO{}", last_header_gpio);
    if (const std::string name = name_of_header_pin(number); !name.empty())
        text += fmt::format(", and its pin {} is {}", number, name);
    return text;
}

/// The number in "pin11", "PIN 11", "header pin 11" or "board11", as tutorials and other libraries write it.
std::optional<unsigned> header_pin_in(const std::string& name) {
    const std::string text = lower_case(name);
    for (const std::string_view prefix : {"pin", "header pin", "physical pin", "board"}) {
        if (!text.starts_with(prefix))
            continue;
        const std::size_t number = text.find_first_not_of(" _-", prefix.size());
        if (number != std::string::npos)
            return parse_unsigned(text.substr(number));
    }
    return std::nullopt;
}

std::string advise_on_header_pin(unsigned pin) {
    const std::string name = name_of_header_pin(pin);
    if (gpio_on_header_pin(pin))
        return fmt::format("lines go by their GPIO numbers, so for header pin {} write \"{}\"", pin, name);
    if (name.empty())
        return fmt::format("lines go by their GPIO numbers, such as \"GPIO17\", and the header has no pin {}", pin);
    return fmt::format("lines go by their GPIO numbers, such as \"GPIO17\", and header pin {} is {}", pin, name);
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
        throw LineError(fmt::format("{} has only {} lines; {}", quote(chip->label), chip->lines.size(),
                                    is_header_label(chip->label) && offset > last_header_gpio
                                        ? explain_header_pin(offset)
                                        : "compare the configuration with the output of gpioinfo"));
    return {chip, offset};
}

Line locate_by_name(const LineSpec& spec, const std::vector<ChipInfo>& chips) {
    if (const auto offset = spec.header_offset()) {
        const std::string usual = fmt::format("GPIO{}", *offset);
        if (spec.name != usual) {
            if (const auto line = find_named(spec.name, chips))
                return *line;
        }
        // Some device trees name header pins by function, and an expander may have a "GPIO4" of its own.
        const ChipInfo* header = find_chip("", chips);
        if (header != nullptr && *offset < header->lines.size())
            return find_named(usual, chips, header).value_or(Line{header, *offset});
        if (const auto line = find_named(usual, chips))
            return *line;
    } else if (const auto line = find_named(spec.name, chips)) {
        return *line;
    }
    // Only a Pi's pins are known. Other boards have lines that really are named so.
    const std::optional<unsigned> pin = header_pin_in(spec.name);
    if (pin && find_chip("", chips) != nullptr)
        throw LineError(advise_on_header_pin(*pin));
    std::vector<std::string> names;
    for (const auto& chip : chips)
        for (const auto& line : chip.lines)
            if (!line.name.empty())
                names.push_back(line.name);
    throw_missing("no gpiochip has a line of that name" + did_you_mean(spec.name, names), chips);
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
        return LineSpec{"", std::string{trim(text.substr(0, colon))}, offset, true};
    }
    if (text.find_first_not_of("+-.0123456789") == std::string_view::npos)
        return std::nullopt;
    LineSpec spec{std::string{text}, "", std::nullopt};
    if (spec.header_offset())
        spec.name = "GPIO" + std::string{trim(text.substr(4))};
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

std::string LineSpec::doubt() const {
    if (const std::optional<unsigned> pin = header_pin_in(name))
        return advise_on_header_pin(*pin);
    const std::optional<unsigned> number = header_offset();
    if (number && *number > last_header_gpio && !names_its_chip)
        return explain_header_pin(*number) + "; unless this is a Compute Module, the display will fail";
    return "";
}

std::string LineSpec::identity() const {
    if (const auto on_header = header_offset())
        return fmt::format(":{}", *on_header);
    if (!offset)
        return lower_case(name);
    const std::string chip_name = chip.starts_with("/dev/") ? chip.substr(5) : chip;
    return fmt::format("{}:{}", chip_name, *offset);
}

Line locate(const LineSpec& spec, const std::vector<ChipInfo>& chips) {
    const Line line = spec.offset ? locate_by_offset(spec.chip, *spec.offset, chips) : locate_by_name(spec, chips);
    // These are a Pi's Wi-Fi, Ethernet or SD card, though the kernel shows them as free. A Compute Module brings them
    // out.
    if (is_header_label(line.chip->label) && line.offset > last_header_gpio && !spec.names_its_chip &&
        line.info().name != fmt::format("GPIO{}", line.offset))
        throw LineError(fmt::format(
            "{}; this line{} serves the board itself, so it is taken only if written as \"{}:{}\"",
            explain_header_pin(line.offset), line.info().name.empty() ? "" : ", " + quote(line.info().name) + ",",
            line.chip->label, line.offset));
    return line;
}

std::string kernel_release() {
    utsname system{};
    uname(&system);
    return system.release;
}

std::string explain_chip_error(const std::string& path, int error, Use use, const std::string& kernel) {
    // An old kernel refuses the calls and flags that it does not know.
    const auto lacks = [&](const char* needed) { return error == EINVAL && strverscmp(kernel.c_str(), needed) < 0; };
    if (use != Use::output && lacks("5.5"))
        return fmt::format("reading this line, for keys or an acknowledgement, needs Linux 5.5 or later, and this is "
                           "{}; update the kernel",
                           kernel);
    if (SEGMENTD_GPIOD_MAJOR >= 2 && lacks("5.10"))
        return fmt::format("libgpiod 2 needs Linux 5.10 or later, and this is {}; update the kernel", kernel);

    const bool forbidden = error == EACCES || error == EPERM;
    return fmt::format("cannot use {}: {}; {}", path, std::generic_category().message(error),
                       forbidden ? "it must belong to the gpio group, with mode 0660, and segmentd's user must be in "
                                   "that group (run: udevadm trigger --subsystem-match=gpio)"
                                 : "check the chip's connection and the kernel log");
}

} // namespace segmentd::gpio
