#include "program/explainer.hpp"

#include "base/strings.hpp"
#include "bus/connection.hpp"
#include "config/source.hpp"
#include "names.hpp"
#include "system/directory_watch.hpp"

#include <filesystem>

namespace segmentd {
namespace {

class StandIn {
public:
    /// `problem` gives the error for each call.
    StandIn(EventLoop& loop, bool user, std::function<BusError()> problem)
        : problem_(std::move(problem)), connection_(loop, user, bus::Connection::Role::stand_in),
          filter_(acquire<SlotHandle>("cannot answer calls", [&](auto slot) {
              return sd_bus_add_filter(connection_.get(), slot, refuse, this);
          })) {}
    StandIn(const StandIn&) = delete;
    StandIn& operator=(const StandIn&) = delete;
    ~StandIn() { connection_.leave(); }

private:
    static int refuse(sd_bus_message* message, void* self, sd_bus_error* /*error*/) noexcept {
        if (sd_bus_message_is_method_call(message, nullptr, nullptr) <= 0)
            return 0;
        const BusError problem = static_cast<StandIn*>(self)->problem_();
        sd_bus_reply_method_errorf(message, std::string{problem.name()}.c_str(), "%s",
                                   printable(problem.what()).c_str());
        return 1;
    }

    std::function<BusError()> problem_;
    bus::Connection connection_;
    SlotHandle filter_;
};

std::optional<BusError> problem_with(const config::Source& source) {
    try {
        source.load();
        return std::nullopt;
    } catch (const config::Error& error) {
        return BusError{bad_configuration_error, error.what()};
    }
}

} // namespace

void explain_to_waiting_callers(const Options& options, const config::Error& error) noexcept {
    try {
        EventLoop loop;
        const StandIn stand_in{loop, options.user, [&] { return BusError{bad_configuration_error, error.what()}; }};
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): there is no bus, or somebody else has the name
    }
}

int explain_until_mended(const Options& options) {
    const config::Source source{options.config, options.simulate};
    EventLoop loop;
    const auto check_file = [&] {
        if (const std::optional<BusError> problem = problem_with(source))
            return *problem;
        loop.exit(EXIT_SUCCESS);
        return BusError{SD_BUS_ERROR_SERVICE_UNKNOWN, "the configuration has been mended; call again"};
    };
    const DirectoryWatch watch{loop, std::filesystem::absolute(source.name()).parent_path(), check_file};
    if (!problem_with(source))
        return EXIT_SUCCESS;
    try {
        const StandIn stand_in{loop, options.user, check_file};
        return loop.run();
    } catch (const bus::NameTaken&) {
        return EXIT_SUCCESS;
    }
}

} // namespace segmentd
