#include "bus/simulation_object.hpp"

#include "base/strings.hpp"
#include "bus/handlers.hpp"
#include "display/limits.hpp"
#include "live/faults.hpp"
#include "names.hpp"

#include <thread>

#include <fmt/core.h>

namespace segmentd::bus {

const sd_bus_vtable SimulationObject::vtable[] = {
    SD_BUS_VTABLE_START(0),
    SD_BUS_METHOD_WITH_NAMES("Look", "u", "ms\0", "add", "light\0current_ma\0", method<&SimulationObject::look>,
                             open_to_policy),
    SD_BUS_METHOD_WITH_NAMES("Inject", "s", "fault\0", "", , method<&SimulationObject::inject>, open_to_policy),
    SD_BUS_METHOD_WITH_NAMES("SetKey", "sb", "key\0down\0", "", , method<&SimulationObject::set_key>, open_to_policy),
    SD_BUS_PROPERTY("Violations", "a{st}", property<&SimulationObject::get_violations>, 0, 0),
    SD_BUS_VTABLE_END,
};

SimulationObject::SimulationObject(sd_bus* bus, const config::DisplayConfig& config, const Supervisor& supervisor,
                                   Hardware& hardware)
    : config_(config), supervisor_(supervisor), hardware_(hardware),
      slot_(publish(bus, display_path(config.name), simulation_interface, vtable, this)) {}

// A display that has never had its lines has no model, and is simply dark.
void SimulationObject::with_socket(const std::function<void(sim::Rack::Socket&)>& use) {
    hardware_.probe().inspect([&](sim::Rack& rack, sim::VcdWriter* /*trace*/) {
        if (sim::Rack::Socket* socket = rack.find(config_.name))
            use(*socket);
    });
}

SimulationObject::Sight SimulationObject::glance(Duration span) {
    Sight sight{std::vector<double>(config_.wiring.geometry().leds())};
    const Time now = hardware_.now();
    with_socket([&](const sim::Rack::Socket& socket) {
        sight = {socket.light(now - span, now), socket.models.front()->look(now - span, now).current_ma};
    });
    return sight;
}

// A refresh darkens an AiP33616 too briefly for an eye, so darkness counts only between two refreshes.
SimulationObject::Sight SimulationObject::see(Duration span) {
    const Time give_up = hardware_.now() + 500ms; // the thread may hang
    while (true) {
        const unsigned phase = supervisor_.refresh_phase();
        Sight sight = glance(span);
        const bool met_refresh = phase % 2 != 0 || phase != supervisor_.refresh_phase();
        const bool dark = std::all_of(sight.light.begin(), sight.light.end(), [](double level) { return level == 0; });
        if (!met_refresh || !dark || hardware_.now() >= give_up)
            return sight;
        std::this_thread::sleep_for(200us);
    }
}

void SimulationObject::look(sd_bus_message* call) {
    constexpr std::uint32_t longest_ms = 10'000;
    const auto ms = read_basic<std::uint32_t>(call, 'u');
    if (ms == 0 || ms > longest_ms)
        throw display::InvalidArgument(fmt::format("{} ms was given; allowed are 1 to {}", ms, longest_ms));

    const Sight sight = see(std::chrono::milliseconds{ms});
    reply_with(call, [&](sd_bus_message* answer) {
        check(sd_bus_message_append_array(answer, 'd', sight.light.data(), sight.light.size() * sizeof(double)));
        append(answer, "d", sight.current_ma);
    });
}

void SimulationObject::set_key(sd_bus_message* call) {
    const std::string_view name = read_basic<const char*>(call, 's');
    const bool down = read_basic<int>(call, 'b') != 0;
    const chips::KeyMatrix& matrix = config_.setup.chip->keys;
    for (unsigned key = 0; key < config_.keys.all.size(); ++key) {
        const unsigned row = key / matrix.columns;
        const unsigned column = key % matrix.columns;
        if (name != config_.keys.all[key] && name != fmt::format("{}-{}", row, column))
            continue;
        with_socket([&](sim::Rack::Socket& socket) {
            socket.models.at(row / matrix.rows)->set_key(row % matrix.rows, column, down, hardware_.now());
        });
        reply(call);
        return;
    }
    throw display::InvalidArgument(fmt::format("there is no key {}; the display has {}", quote(name),
                                               config_.keys.listed.empty() ? "no keys" : join(config_.keys.listed)));
}

void SimulationObject::inject(sd_bus_message* call) {
    inject_fault(read_basic<const char*>(call, 's'), config_, hardware_);
    reply(call);
}

void SimulationObject::get_violations(sd_bus_message* reply) {
    sim::Violations violations;
    with_socket([&](const sim::Rack::Socket& socket) { violations = socket.violations(); });
    append_array(reply, "{st}", violations,
                 [&](const auto& kind) { append(reply, "{st}", kind.first.c_str(), kind.second); });
}

} // namespace segmentd::bus
