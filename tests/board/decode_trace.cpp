// Feeds the kernel's GPIO and I²C traces to the chip models, and prints what they show as JSON.
// Usage: decode-trace CONFIG BASE WINDOW-MS < trace
// BASE is the kernel's number for the header's first line. The window ends with the trace's last line.

#include "live/rack_plan.hpp"

#include <fstream>
#include <iostream>
#include <sstream>

#include <fmt/ranges.h>

namespace segmentd {
namespace {

/// "segmentd-rt-301 [002] .....   83.123456: gpio_value: 529 set 1"
Time time_of(const std::string& line) {
    const std::size_t end = line.find(": ");
    const std::size_t point = line.rfind('.', end);
    const std::size_t start = line.rfind(' ', point);
    return Time{std::chrono::seconds{std::stoll(line.substr(start, point - start))} +
                std::chrono::microseconds{std::stoll(line.substr(point + 1, end - point - 1))}};
}

/// Hands the models each I²C message that was acknowledged.
class I2cTrace {
public:
    void feed(const std::string& line, sim::Rack& rack) {
        if (const std::size_t at = line.find(write_event); at != std::string::npos)
            read_message(line.substr(at + write_event.size()));
        else if (line.find("i2c_result: ") != std::string::npos && line.ends_with("ret=1"))
            rack.deliver(target_, bytes_, time_of(line));
    }

private:
    static constexpr std::string_view write_event = "i2c_write: ";

    /// "i2c-1 #0 a=070 f=0000 l=2 [00-3f]"
    void read_message(const std::string& text) {
        target_.bus = "/dev/" + text.substr(0, text.find(' '));
        target_.address = static_cast<unsigned>(std::stoul(text.substr(text.find("a=") + 2), nullptr, 16));
        bytes_.clear();
        std::istringstream list{text.substr(text.find('[') + 1)};
        for (std::string byte; std::getline(list, byte, '-');)
            bytes_.push_back(static_cast<std::uint8_t>(std::stoul(byte, nullptr, 16)));
    }

    i2c::Target target_;
    std::vector<std::uint8_t> bytes_;
};

void decode(const std::string& path, unsigned base, Duration window) {
    std::ifstream file{path};
    const config::Config config = config::parse(std::string{std::istreambuf_iterator<char>{file}, {}}, path);
    sim::Rack rack;
    for (const auto& display : config.displays) {
        std::vector<unsigned> lines;
        for (const auto& pin : display.pins)
            lines.push_back(base + pin.line.header_offset().value());
        rack.plug(display.name, rack_plan(display, lines));
    }

    constexpr std::string_view event = "gpio_value: ";
    constexpr std::string_view turn = "gpio_direction: ";
    I2cTrace i2c_trace;
    Time end;
    for (std::string line; std::getline(std::cin, line);) {
        if (line.starts_with('#'))
            continue;
        end = time_of(line);
        i2c_trace.feed(line, rack);
        if (const std::size_t at = line.find(event); at != std::string::npos && line.find(" set ") != std::string::npos)
            rack.feed({end, static_cast<unsigned>(std::stoul(line.substr(at + event.size()))), line.back() == '1'});
        // Turning a line into an output is traced as a value too.
        if (const std::size_t at = line.find(turn);
            at != std::string::npos && line.find(" in (", at) != std::string::npos)
            rack.feed({end, static_cast<unsigned>(std::stoul(line.substr(at + turn.size()))), true,
                       sim::Edge::Kind::released});
    }

    std::vector<std::string> entries;
    for (const auto& display : config.displays) {
        const sim::Rack::Socket& socket = *rack.find(display.name);
        std::vector<std::string> violations;
        for (const auto& [kind, count] : socket.violations())
            violations.push_back(fmt::format("\"{}\": {}", kind, count));
        entries.push_back(fmt::format(
            R"("{}": {{"light": [{:.4f}], "left": [{:.4f}], "current": {:.3f}, "violations": {{{}}}}})", display.name,
            fmt::join(socket.light(end - window, end), ", "), fmt::join(socket.light(end, end + 1s), ", "),
            socket.models[0]->look(end - window, end).current_ma, fmt::join(violations, ", ")));
    }
    fmt::print("{{{}}}\n", fmt::join(entries, ",\n"));
}

} // namespace
} // namespace segmentd

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    try {
        const std::vector<std::string> arguments{argv, argv + argc};
        segmentd::decode(arguments.at(1), static_cast<unsigned>(std::stoul(arguments.at(2))),
                         std::chrono::milliseconds{std::stol(arguments.at(3))});
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "decode-trace: " << error.what() << '\n';
        return 1;
    }
}
