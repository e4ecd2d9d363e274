#include "base/strings.hpp"
#include "commands/commands.hpp"
#include "json_output.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

void run_list(Client& client, const Invocation& invocation) {
    const std::vector<DisplayInfo> displays = client.displays();
    if (invocation.has("--json")) {
        Json summaries = Json::array();
        for (const DisplayInfo& display : displays)
            summaries.push_back(summary_of(display));
        print_json(summaries);
        return;
    }
    if (displays.empty()) {
        fmt::print(stderr, "No display is configured. Add one to {}, then run: segmentctl reload\n",
                   SEGMENTD_CONFIG_FILE);
        return;
    }
    std::size_t name_width = 4;
    std::size_t chip_width = 8;
    for (const DisplayInfo& display : displays) {
        name_width = std::max(name_width, display.name.size());
        chip_width = std::max(chip_width, display.chip.size());
    }
    const auto row = [&](const auto&... cells) {
        fmt::print("{2:{0}}  {3:{1}}  {4:6}  {5:>10}  {6}\n", name_width, chip_width, cells...);
    };
    row("NAME", "CHIP", "STATE", "BRIGHTNESS", "TEXT");
    for (const DisplayInfo& display : displays) {
        const std::string brightness = display.power ? std::to_string(display.brightness) : "off";
        row(display.name, display.chip, display.state, brightness, quote(display.text));
    }
}

} // namespace

Command list_command() {
    return {"list", "", "List the displays", run_list, {{"--json", "Print JSON"}}};
}

} // namespace segmentd::ctl
