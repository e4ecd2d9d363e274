#include "gpio/device_tree.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <optional>
#include <sstream>
#include <vector>

namespace segmentd::gpio {
namespace {

// A node of the tree is a directory, and each of its properties is a file.
using Node = std::filesystem::path;

/// Empty if the node lacks it.
std::string read_property(const Node& node, const char* name) {
    const std::ifstream file{node / name, std::ios::binary};
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

/// Each string ends in a NUL.
std::vector<std::string> read_strings(const Node& node, const char* name) {
    std::istringstream bytes{read_property(node, name)};
    std::vector<std::string> strings;
    for (std::string text; std::getline(bytes, text, '\0');)
        strings.push_back(text);
    return strings;
}

/// Each number has 32 bits, and is big-endian.
std::vector<std::uint32_t> read_numbers(const Node& node, const char* name) {
    const std::string bytes = read_property(node, name);
    std::vector<std::uint32_t> numbers(bytes.size() / 4);
    for (std::size_t i = 0; i < 4 * numbers.size(); ++i)
        numbers[i / 4] = numbers[i / 4] << 8 | static_cast<std::uint8_t>(bytes[i]);
    return numbers;
}

std::vector<Node> nodes_below(const Node& top) {
    std::vector<Node> nodes;
    std::error_code unreadable;
    std::filesystem::recursive_directory_iterator entry{top, unreadable};
    for (; entry != end(entry); entry.increment(unreadable))
        if (entry->is_directory(unreadable))
            nodes.push_back(entry->path());
    return nodes;
}

bool is_header_controller(const Node& node) {
    if (!node.filename().string().starts_with("gpio"))
        return false;
    return std::ranges::any_of(read_strings(node, "compatible"), [](const std::string& name) {
        return name == "brcm,bcm2835-gpio" || name == "brcm,bcm2711-gpio" || name == "raspberrypi,rp1-gpio";
    });
}

std::optional<SerialBus> bus_of_node(const Node& node) {
    const std::string name = node.filename();
    if (name.starts_with("i2c"))
        return SerialBus::i2c;
    if (name.starts_with("spi"))
        return SerialBus::spi;
    if (name.starts_with("serial"))
        return SerialBus::uart;
    return std::nullopt;
}

bool is_switched_on(const Node& node) {
    const std::vector<std::string> status = read_strings(node, "status");
    return status.empty() || status.front().starts_with("ok");
}

// Older groups list numbers. Newer ones list names such as "gpio14", often in a child for each pin.
std::vector<unsigned> gpios_of_group(const Node& group) {
    std::vector<Node> parts = nodes_below(group);
    parts.push_back(group);
    std::vector<unsigned> gpios;
    for (const Node& part : parts) {
        for (const std::uint32_t number : read_numbers(part, "brcm,pins"))
            gpios.push_back(number);
        for (const std::string& name : read_strings(part, "pins")) {
            if (!name.starts_with("gpio"))
                continue;
            if (const std::optional<unsigned> number = parse_unsigned(name.substr(4)))
                gpios.push_back(*number);
        }
    }
    return gpios;
}

/// The header's groups of pins, by the numbers with which other nodes refer to them.
std::map<std::uint32_t, Node> find_pin_groups(const std::vector<Node>& nodes) {
    std::map<std::uint32_t, Node> groups;
    for (const Node& node : nodes) {
        if (!is_header_controller(node))
            continue;
        for (const Node& group : nodes_below(node))
            for (const std::uint32_t handle : read_numbers(group, "phandle"))
                groups[handle] = group;
    }
    return groups;
}

} // namespace

BusPins read_bus_pins(const std::filesystem::path& tree) {
    const std::vector<Node> nodes = nodes_below(tree);
    const std::map<std::uint32_t, Node> groups = find_pin_groups(nodes);
    BusPins pins;
    for (const Node& node : nodes) {
        const std::optional<SerialBus> bus = bus_of_node(node);
        if (!bus || !is_switched_on(node))
            continue;
        for (const std::uint32_t handle : read_numbers(node, "pinctrl-0")) {
            if (!groups.contains(handle))
                continue;
            for (const unsigned gpio : gpios_of_group(groups.at(handle)))
                pins[gpio] = *bus;
        }
    }
    return pins;
}

std::string read_board_model(const std::filesystem::path& tree) {
    const std::vector<std::string> model = read_strings(tree, "model");
    return model.empty() ? "" : printable(model.front());
}

} // namespace segmentd::gpio
