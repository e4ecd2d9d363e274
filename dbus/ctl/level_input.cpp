#include "level_input.hpp"

#include "message/input_lines.hpp"

namespace segmentd::ctl {

void for_each_level(Client& client, const Invocation& invocation, const std::string& typed,
                    const std::function<void(const DisplayInfo&, const std::string& level)>& set) {
    const DisplayInfo display = client.display(invocation.arguments[0]);
    if (!invocation.from_input) {
        set(display, typed);
        client.call(display, "Sync");
        return;
    }
    InputLines lines;
    const unsigned bad = for_each_piece(lines, [&](const std::string& line) {
        const std::string level{trim(line)};
        if (!level.empty())
            client.patiently([&] { set(client.display(display.name), level); });
    });
    client.sync_patiently(display);
    check_none_bad(bad);
}

} // namespace segmentd::ctl
