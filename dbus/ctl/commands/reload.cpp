#include "commands/commands.hpp"

namespace segmentd::ctl {
namespace {

void run_reload(Client& client, const Invocation& /*invocation*/) {
    client.reload();
}

} // namespace

Command reload_command() {
    return {"reload", "", "Apply the configuration file", run_reload};
}

} // namespace segmentd::ctl
